<?php
/**
 * WooCommerce's own ways in.
 *
 * @package Latchkey
 */

namespace Latchkey;

use WP_Error;

/**
 * Leads My account and the checkout to Latchkey. Without WooCommerce, none of these hooks runs.
 */
final class WooCommerce {
	/**
	 * The settings that would have WooCommerce make passwords, and the one that shows the checkout's link to sign in.
	 */
	private const SETTINGS = array(
		'woocommerce_enable_signup_and_login_from_checkout' => 'no',
		'woocommerce_enable_delayed_account_creation' => 'no',
		'woocommerce_enable_myaccount_registration'   => 'no',
		'woocommerce_enable_checkout_login_reminder'  => 'yes',
	);

	private const FORMS = array( 'checkout/form-login.php', 'global/form-login.php', 'myaccount/form-login.php' );

	/**
	 * Registers the hooks.
	 */
	public static function hook(): void {
		foreach ( self::SETTINGS as $name => $value ) {
			add_filter( "pre_option_$name", fn (): string => $value );
		}
		add_filter( 'woocommerce_checkout_registration_enabled', '__return_false', 99 );
		add_filter( 'woocommerce_process_registration_errors', array( self::class, 'refuse_registration' ) );
		add_action( 'woocommerce_checkout_process', array( self::class, 'refuse_guest_order' ) );
		add_filter( 'wc_get_template', array( self::class, 'replace_form' ), 99, 2 );
		add_filter( 'woocommerce_logout_default_redirect_url', array( self::class, 'after_logout' ) );
		add_action( 'template_redirect', array( self::class, 'lead_to_latchkey' ), 20 );
	}

	/**
	 * Refuses a registration form that a page cache has kept.
	 */
	public static function refuse_registration(): WP_Error {
		return new WP_Error( 'latchkey_customer', __( 'Please reload this page to register.', 'latchkey' ) );
	}

	/**
	 * Where guests may not order, the classic checkout would make them a user with a password.
	 */
	public static function refuse_guest_order(): void {
		if ( ! is_user_logged_in() && WC()->checkout()->is_registration_required() ) {
			wc_add_notice( esc_html__( 'Please reload this page to sign in. Your cart is kept.', 'latchkey' ), 'error' );
		}
	}

	/**
	 * Puts links in the place of a password form.
	 *
	 * @param string $file The template's file.
	 * @param string $name The template's name.
	 */
	public static function replace_form( string $file, string $name ): string {
		return in_array( $name, self::FORMS, true ) ? dirname( PLUGIN_FILE ) . '/templates/sign-in.php' : $file;
	}

	/**
	 * My account would lead straight back to the sign-in page.
	 */
	public static function after_logout(): string {
		return home_url( '/' );
	}

	/**
	 * Leaves the pages that would show nothing but a password form.
	 */
	public static function lead_to_latchkey(): void {
		if ( ! function_exists( 'is_account_page' ) ) {
			return;
		}
		if ( is_user_logged_in() ) {
			if ( Sessions::is_ours() && is_wc_endpoint_url( 'edit-account' ) ) {
				Sign_In::go( Connection::saved()->profile_url() );
			}
		} elseif ( is_wc_endpoint_url( 'lost-password' ) ) {
			// Staff may be following a link from WooCommerce's own mail.
			if ( ! Sign_In::parameter( 'show-reset-form' ) ) {
				Sign_In::go( Sign_In::url( Sign_In::LOST_PASSWORD, wc_get_page_permalink( 'myaccount' ) ) );
			}
		} elseif ( is_wc_endpoint_url( 'customer-logout' ) ) {
			Sign_In::go( home_url( '/' ) );
		} elseif ( wc_get_page_id( 'myaccount' ) > 0 && is_page( wc_get_page_id( 'myaccount' ) ) ) {
			Sign_In::go( Sign_In::url( Sign_In::SIGN_IN, Sign_In::parameter( 'redirect_to' ) ) );
		} elseif ( is_checkout() && ! is_wc_endpoint_url() && WC()->checkout()->is_registration_required() ) {
			Sign_In::go( Sign_In::url( Sign_In::SIGN_IN ) );
		}
	}
}
