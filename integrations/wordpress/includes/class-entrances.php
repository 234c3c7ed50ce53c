<?php
/**
 * WordPress's own ways in.
 *
 * @package Latchkey
 */

namespace Latchkey;

use WP_Error;
use WP_User;

/**
 * Leads shoppers from WordPress's links and forms to Latchkey, and closes their WordPress passwords.
 * The form of wp-login.php stays for staff, and never depends on Latchkey.
 */
final class Entrances {
	/**
	 * Registers the hooks. WooCommerce filters some of the same links, at priority 10.
	 */
	public static function hook(): void {
		add_filter( 'login_url', array( self::class, 'login_url' ), 20, 2 );
		add_filter( 'register_url', array( self::class, 'register_url' ), 20 );
		add_filter( 'lostpassword_url', array( self::class, 'lost_password_url' ), 20, 2 );
		add_action( 'login_form_login', array( self::class, 'leave_login_form' ) );
		add_action( 'login_form_register', array( self::class, 'leave_register_form' ) );
		add_filter( 'login_message', array( self::class, 'point_to_latchkey' ) );
		add_filter( 'wp_authenticate_user', array( self::class, 'refuse_password' ) );
		add_filter( 'allow_password_reset', array( self::class, 'refuse_reset' ), 20, 2 );
		add_filter( 'wp_is_application_passwords_available_for_user', array( self::class, 'staff_only' ), 20, 2 );
		add_filter( 'show_password_fields', array( self::class, 'staff_only' ), 20, 2 );
	}

	/**
	 * WordPress's own form.
	 *
	 * @param string $page Where to go afterwards.
	 */
	public static function staff_url( string $page ): string {
		return site_url( 'wp-login.php?latchkey=staff&redirect_to=' . rawurlencode( $page ), 'login' );
	}

	/**
	 * Filters the link to sign in.
	 *
	 * @param string $url  WordPress's own.
	 * @param mixed  $page Where to go afterwards.
	 */
	public static function login_url( string $url, $page ): string {
		return self::is_for_staff( (string) $page ) ? $url : Sign_In::url( Sign_In::SIGN_IN, (string) $page );
	}

	/**
	 * Filters the link to register.
	 */
	public static function register_url(): string {
		return Sign_In::url( Sign_In::REGISTER );
	}

	/**
	 * Filters the link for a lost password.
	 *
	 * @param string $url  WordPress's own, or WooCommerce's.
	 * @param mixed  $page Where to go afterwards.
	 */
	public static function lost_password_url( string $url, $page = '' ): string {
		if ( self::is_for_staff( (string) $page ) ) {
			return network_site_url( 'wp-login.php?action=lostpassword', 'login' );
		}
		return Sign_In::url( Sign_In::LOST_PASSWORD, (string) $page );
	}

	/**
	 * Sends on a visitor whom an old link has brought to the form, on the way to one of the shop's pages.
	 */
	public static function leave_login_form(): void {
		$page     = Sign_In::parameter( 'redirect_to' );
		$is_plain = 'GET' === strtoupper( sanitize_key( $_SERVER['REQUEST_METHOD'] ?? '' ) );
		if ( $is_plain && $page && ! self::is_admin_page( $page ) && 'staff' !== Sign_In::parameter( 'latchkey' ) ) {
			Sign_In::go( Sign_In::url( Sign_In::SIGN_IN, $page ) );
		}
	}

	/**
	 * Sends on a visitor who wants to register.
	 */
	public static function leave_register_form(): void {
		Sign_In::go( Sign_In::url( Sign_In::REGISTER, Sign_In::parameter( 'redirect_to' ) ) );
	}

	/**
	 * Adds the customers' way above the staff's form.
	 *
	 * @param mixed $message What stands there already.
	 */
	public static function point_to_latchkey( $message ): string {
		$is_lost = 'lostpassword' === Sign_In::parameter( 'action' );
		$page    = Sign_In::parameter( 'redirect_to' );
		return sprintf(
			'<p class="message">%s <a href="%s">%s</a></p>%s',
			esc_html__( 'This form is for staff.', 'latchkey' ),
			esc_url( Sign_In::url( $is_lost ? Sign_In::LOST_PASSWORD : Sign_In::SIGN_IN, self::is_admin_page( $page ) ? '' : $page ) ),
			$is_lost ? esc_html__( 'Reset a customer’s password', 'latchkey' ) : esc_html__( 'Sign in as a customer', 'latchkey' ),
			$message
		);
	}

	/**
	 * Refuses a shopper's password in every form and in XML-RPC. It may have been reset at Latchkey since the import.
	 *
	 * @param WP_User|WP_Error $user Whose password is about to be checked.
	 * @return WP_User|WP_Error
	 */
	public static function refuse_password( $user ) {
		return $user instanceof WP_User && Shoppers::includes( $user ) ? self::not_here( Sign_In::SIGN_IN ) : $user;
	}

	/**
	 * Refuses to reset a shopper's password.
	 *
	 * @param bool|WP_Error $is_allowed What WordPress has decided.
	 * @param int           $user_id    The user.
	 * @return bool|WP_Error
	 */
	public static function refuse_reset( $is_allowed, int $user_id ) {
		return Shoppers::includes( new WP_User( $user_id ) ) ? self::not_here( Sign_In::LOST_PASSWORD ) : $is_allowed;
	}

	/**
	 * Turns off a feature of passwords for shoppers.
	 *
	 * @param mixed $is_on What WordPress has decided.
	 * @param mixed $user  The user.
	 */
	public static function staff_only( $is_on, $user = null ): bool {
		return $is_on && ! ( $user instanceof WP_User && Shoppers::includes( $user ) );
	}

	/**
	 * The error for a shopper at one of WordPress's forms.
	 *
	 * @param string $start Where its link leads.
	 */
	private static function not_here( string $start ): WP_Error {
		$link = sprintf( '<a href="%s">%s</a>', esc_url( Sign_In::url( $start ) ), esc_html__( 'Continue as a customer', 'latchkey' ) );
		return new WP_Error( 'latchkey_customer', esc_html__( 'Customers have their own sign-in page.', 'latchkey' ) . " $link" );
	}

	/**
	 * Whether a link is made for staff: on their own pages, or on the way to the dashboard.
	 *
	 * @param string $page Where the link leads afterwards.
	 */
	private static function is_for_staff( string $page ): bool {
		return ( is_admin() && ! wp_doing_ajax() ) || did_action( 'login_init' ) || self::is_admin_page( $page );
	}

	/**
	 * Whether an address is in the dashboard.
	 *
	 * @param string $page The address.
	 */
	private static function is_admin_page( string $page ): bool {
		return false !== strpos( $page, '/wp-admin' );
	}
}
