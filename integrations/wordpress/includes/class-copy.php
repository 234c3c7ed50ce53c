<?php
/**
 * A customer's details.
 *
 * @package Latchkey
 */

namespace Latchkey;

use WP_User;

/**
 * Copies what has changed at Latchkey since the last copy. Whatever has not, the shop may have a newer version of.
 */
final class Copy {
	/**
	 * A digest of each part, as it was last copied.
	 */
	private const COPIED = '_latchkey_copied';

	/**
	 * Copies the names, the e-mail address and the default addresses.
	 *
	 * @param WP_User $user     The user.
	 * @param array   $customer Latchkey's claims.
	 */
	public static function changes( WP_User $user, array $customer ): void {
		$names    = array( $customer['given_name'] ?? '', $customer['family_name'] ?? '' );
		$parts    = array(
			'names'    => $names,
			'billing'  => $customer['billing_address'] ?? null,
			'shipping' => $customer['shipping_address'] ?? null,
		);
		$copied   = array_filter( (array) get_user_meta( $user->ID, self::COPIED, true ) );
		$exported = (string) $user->ID === ( $customer['old_id'] ?? '' ) ? $customer['as_imported'] ?? array() : array();
		foreach ( array_filter( $parts ) as $part => $value ) {
			$digest = hash( 'sha256', wp_json_encode( $value ) );
			// Before the first copy, what is still as it was imported from this very user is no news.
			$is_known        = isset( $copied[ $part ] ) ? $copied[ $part ] === $digest : in_array( $part, $exported, true );
			$copied[ $part ] = $digest;
			if ( $is_known ) {
				continue;
			}
			if ( 'names' === $part ) {
				self::names( $user, ...$names );
			} else {
				self::address( $user, $part, $value, $names );
			}
		}
		$email = true === ( $customer['email_verified'] ?? false ) ? $customer['email'] : '';
		if ( $email && ( ( $copied['email'] ?? '' ) !== $email || ! $user->user_email ) && self::email( $user, $email ) ) {
			$copied['email'] = $email;
		}
		update_user_meta( $user->ID, self::COPIED, wp_slash( $copied ) );
	}

	/**
	 * Whether WordPress would store an address unchanged. It drops the characters that it does not know.
	 *
	 * @param string $email The address.
	 */
	public static function is_storable_email( string $email ): bool {
		return '' !== $email && sanitize_email( $email ) === $email;
	}

	/**
	 * Changes a user. Latchkey has already sent the mail about a changed address.
	 *
	 * @param WP_User $user   The user.
	 * @param array   $fields As for wp_update_user().
	 */
	public static function update_quietly( WP_User $user, array $fields ): bool {
		add_filter( 'send_email_change_email', '__return_false', 99 );
		$result = wp_update_user( wp_slash( $fields + array( 'ID' => $user->ID ) ) );
		remove_filter( 'send_email_change_email', '__return_false', 99 );
		return ! is_wp_error( $result );
	}

	/**
	 * Copies the names. A display name follows them, unless it was chosen.
	 *
	 * @param WP_User $user  The user.
	 * @param string  $first The first name.
	 * @param string  $last  The last name.
	 */
	private static function names( WP_User $user, string $first, string $last ): void {
		$fields = array(
			'first_name' => $first,
			'last_name'  => $last,
		);
		if ( trim( "$user->first_name $user->last_name" ) === $user->display_name ) {
			$fields['display_name'] = trim( "$first $last" );
		}
		self::update_quietly( $user, $fields );
	}

	/**
	 * Copies a proven e-mail address. While another user has it, only the order mails follow.
	 *
	 * @param WP_User $user  The user.
	 * @param string  $email The address.
	 */
	private static function email( WP_User $user, string $email ): bool {
		if ( ! self::is_storable_email( $email ) ) {
			return false;
		}
		if ( in_array( get_user_meta( $user->ID, 'billing_email', true ), array( '', $user->user_email ), true ) ) {
			update_user_meta( $user->ID, 'billing_email', wp_slash( $email ) );
		}
		return self::update_quietly( $user, array( 'user_email' => $email ) );
	}

	/**
	 * Copies an address to where WooCommerce keeps it.
	 *
	 * @param WP_User $user    The user.
	 * @param string  $kind    "billing" or "shipping".
	 * @param array   $address As Latchkey gives it.
	 * @param array   $names   The account's names, for an address that has none.
	 */
	private static function address( WP_User $user, string $kind, array $address, array $names ): void {
		$has_names = $address['first_name'] || $address['last_name'];
		$fields    = array(
			'first_name' => $has_names ? $address['first_name'] : $names[0],
			'last_name'  => $has_names ? $address['last_name'] : $names[1],
			'company'    => $address['company'],
			'address_1'  => $address['street'][0] ?? '',
			'address_2'  => implode( ', ', array_slice( $address['street'], 1 ) ),
			'city'       => $address['city'],
			'state'      => self::state( $address ),
			'postcode'   => $address['postcode'],
			'country'    => $address['country'],
		);
		// A phone number is optional at Latchkey, and the checkout often needs one.
		$fields += array_filter( array( 'phone' => $address['phone'] ) );
		foreach ( $fields as $name => $value ) {
			update_user_meta( $user->ID, "{$kind}_$name", wp_slash( sanitize_text_field( (string) $value ) ) );
		}
		// WooCommerce prefers its session's copy of an address, unless the customer is newer.
		update_user_meta( $user->ID, 'last_update', time() );
	}

	/**
	 * The region, by WooCommerce's code for it: "OR" in the USA, "DE-BE" in Germany, "JP13" in Japan.
	 *
	 * @param array $address As Latchkey gives it.
	 */
	private static function state( array $address ): string {
		$states = function_exists( 'WC' ) ? array_filter( (array) WC()->countries->get_states( $address['country'] ) ) : array();
		$plain  = fn ( ?string $name ): string => strtolower( remove_accents( html_entity_decode( (string) $name ) ) );
		if ( isset( $states[ (string) $address['region'] ] ) ) {
			return $address['region'];
		}
		// A name comes first: some of WooCommerce's numbers are not those of ISO 3166.
		$names = array_filter( array( $plain( $address['region_name'] ), $plain( $address['region'] ) ) );
		$found = array_keys( array_intersect( array_map( $plain, $states ), $names ) );
		$code  = $address['region_code'];
		$codes = $code ? array( $code, "{$address['country']}-$code", $address['country'] . $code ) : array();
		$found = array_merge( $found, array_intersect( $codes, array_keys( $states ) ) );
		return (string) ( $found[0] ?? $address['region'] );
	}
}
