<?php
/**
 * Which WordPress user a customer is.
 *
 * @package Latchkey
 */

namespace Latchkey;

use WP_User;

/**
 * Finds, links and makes the users who only shop. Nobody else ever comes in through Latchkey.
 */
final class Shoppers {
	private const UID = '_latchkey_uid';

	/**
	 * What a user may do beyond shopping, on any site of the installation.
	 *
	 * @param WP_User $user The user.
	 */
	public static function powers( WP_User $user ): array {
		$capabilities = array_filter( $user->allcaps );
		if ( is_multisite() ) {
			$capabilities += array_filter( array( 'manage_network' => is_super_admin( $user->ID ) ) );
			foreach ( array_keys( get_blogs_of_user( $user->ID ) ) as $site ) {
				$capabilities += array_filter( ( new WP_User( $user->ID, '', $site ) )->allcaps );
			}
		}
		return self::beyond_shopping( $capabilities );
	}

	/**
	 * The same for the role that new customers get.
	 */
	public static function powers_of_role(): array {
		$role = get_role( self::role() );
		return self::beyond_shopping( $role ? array_filter( $role->capabilities ) : array() );
	}

	/**
	 * Whether a user may do nothing but shop.
	 *
	 * @param WP_User $user The user.
	 */
	public static function includes( WP_User $user ): bool {
		return ! self::powers( $user );
	}

	/**
	 * Never the site's default role, which may be any.
	 */
	public static function role(): string {
		return get_role( 'customer' ) ? 'customer' : 'subscriber';
	}

	/**
	 * The user whom a customer has become.
	 *
	 * @param string $uid The customer's uid.
	 */
	public static function linked_to( string $uid ): ?WP_User {
		$users = get_users(
			array(
				'blog_id'     => 0,
				'meta_key'    => self::UID, // phpcs:ignore WordPress.DB.SlowDBQuery -- Once for each sign-in.
				'meta_value'  => $uid, // phpcs:ignore WordPress.DB.SlowDBQuery
				'number'      => 1,
				'count_total' => false,
			)
		);
		return $users[0] ?? null;
	}

	/**
	 * The user whom a customer signs in as. The first sign-in links or makes them.
	 *
	 * @param array $customer Latchkey's claims.
	 * @throws Refusal When that user is staff, or only a proven e-mail address could settle who it is.
	 */
	public static function user_for( array $customer ): WP_User {
		$linked = self::linked_to( $customer['sub'] );
		if ( $linked ) {
			return self::unless_staff( $linked );
		}
		$email     = $customer['email'] ?? '';
		$is_proven = true === ( $customer['email_verified'] ?? false );
		$holder    = get_user_by( 'email', $email );
		// The database finds "josé@" under "jose@", and those are two mailboxes.
		$is_same = $holder && 0 === strcasecmp( $holder->user_email, $email );
		$is_old  = $is_same && (string) $holder->ID === ( $customer['old_id'] ?? '' );
		$is_free = $is_same && ! get_user_meta( $holder->ID, self::UID, true );
		if ( ! $is_proven && ! ( $is_old && $is_free ) ) {
			throw new Refusal( '', Refusal::UNPROVEN );
		}
		if ( $is_old || $is_free ) {
			return self::link( self::unless_staff( $holder ), $customer['sub'] );
		}
		if ( $is_same ) {
			self::take_address_from( self::unless_staff( $holder ) );
		}
		return self::unless_staff( self::create( $customer ) );
	}

	/**
	 * Those of some capabilities that a shopper does not have. A role's own name is listed among a user's.
	 *
	 * @param array $capabilities The capabilities, as keys.
	 */
	private static function beyond_shopping( array $capabilities ): array {
		/**
		 * Filters the capabilities that a user may have and still sign in through Latchkey.
		 *
		 * @param string[] $harmless The capabilities.
		 */
		$harmless = apply_filters( 'latchkey_shopper_capabilities', array( 'read', 'level_0' ) );
		return array_values( array_diff( array_keys( $capabilities ), $harmless, array_keys( wp_roles()->roles ) ) );
	}

	/**
	 * Passes a shopper on.
	 *
	 * @param WP_User $user The user.
	 * @throws Refusal For anyone else.
	 */
	private static function unless_staff( WP_User $user ): WP_User {
		if ( ! self::includes( $user ) ) {
			throw new Refusal( __( 'This e-mail address belongs to a member of the shop’s staff, who sign in with their WordPress password.', 'latchkey' ), Refusal::WRONG_ACCOUNT );
		}
		return $user;
	}

	/**
	 * Links a user, and closes the ways in that they had. Someone else may have signed up here with this address.
	 *
	 * @param WP_User $user The user.
	 * @param string  $uid  The customer's uid.
	 */
	private static function link( WP_User $user, string $uid ): WP_User {
		wp_set_password( wp_generate_password( 64 ), $user->ID );
		\WP_Session_Tokens::get_instance( $user->ID )->destroy_all();
		\WP_Application_Passwords::delete_all_application_passwords( $user->ID );
		update_user_meta( $user->ID, self::UID, $uid );
		return get_userdata( $user->ID );
	}

	/**
	 * The user is another customer's, who has since been deleted or changed their address. Their orders stay theirs.
	 *
	 * @param WP_User $user The user.
	 */
	private static function take_address_from( WP_User $user ): void {
		update_user_meta( $user->ID, '_latchkey_former_email', wp_slash( $user->user_email ) );
		Copy::update_quietly( $user, array( 'user_email' => '' ) );
	}

	/**
	 * Makes the user of a new customer.
	 *
	 * @param array $customer Latchkey's claims.
	 * @throws Refusal When WordPress does not take the address.
	 */
	private static function create( array $customer ): WP_User {
		$id = Copy::is_storable_email( $customer['email'] ) ? wp_insert_user(
			wp_slash(
				array(
					'user_login'   => 'customer-' . bin2hex( random_bytes( 6 ) ),
					'user_pass'    => wp_generate_password( 64 ),
					'user_email'   => $customer['email'],
					'display_name' => $customer['name'] ?? strtok( $customer['email'], '@' ),
					'role'         => self::role(),
					'meta_input'   => array( self::UID => $customer['sub'] ),
				)
			)
		) : null;
		if ( ! is_int( $id ) ) {
			throw new Refusal( __( 'The shop cannot make an account for this e-mail address. Please use another address, or contact the shop.', 'latchkey' ), Refusal::WRONG_ACCOUNT );
		}
		return get_userdata( $id );
	}
}
