<?php
/**
 * Settings, Latchkey.
 *
 * @package Latchkey
 */

namespace Latchkey;

/**
 * Takes the connection code, and tells the owner what is wrong.
 */
final class Settings_Page {
	private const SLUG = 'latchkey';

	/**
	 * Registers the hooks.
	 */
	public static function hook(): void {
		add_action( 'admin_menu', array( self::class, 'add_to_menu' ) );
		add_action( 'admin_notices', array( self::class, 'call_attention' ) );
	}

	/**
	 * Adds the page.
	 */
	public static function add_to_menu(): void {
		add_options_page( 'Latchkey', 'Latchkey', 'manage_options', self::SLUG, array( self::class, 'show' ) );
	}

	/**
	 * Says on the dashboard's other pages that the code is missing, or that a sign-in has failed.
	 */
	public static function call_attention(): void {
		$message = Connection::saved() ? Fault::recorded() : __( 'Customers sign in with WordPress until you paste the connection code.', 'latchkey' );
		if ( $message && current_user_can( 'manage_options' ) && self::SLUG !== Sign_In::parameter( 'page' ) ) {
			printf(
				'<div class="notice notice-warning"><p><strong>Latchkey:</strong> %s <a href="%s">%s</a></p></div>',
				esc_html( $message ),
				esc_url( admin_url( 'options-general.php?page=' . self::SLUG ) ),
				esc_html__( 'Open Latchkey’s settings', 'latchkey' )
			);
		}
	}

	/**
	 * Shows the page, after trying a pasted code and the connection.
	 */
	public static function show(): void {
		echo '<div class="wrap"><h1>Latchkey</h1>';
		$refused = '';
		try {
			if ( isset( $_POST['latchkey_code'] ) && check_admin_referer( self::SLUG ) ) {
				$refused = sanitize_textarea_field( wp_unslash( $_POST['latchkey_code'] ) );
				Connection::connect( $refused );
				$refused = '';
			}
			self::show_standing();
		} catch ( Fault $fault ) {
			self::notice( 'error', $fault->getMessage() );
		}
		if ( Shoppers::powers_of_role() ) {
			/* translators: 1: a role, 2: a list of capabilities. */
			self::notice( 'error', sprintf( __( 'The role “%1$s” may do more than shop (%2$s), so its users cannot sign in through Latchkey. Take these capabilities from the role, or allow them with the filter latchkey_shopper_capabilities.', 'latchkey' ), Shoppers::role(), implode( ', ', Shoppers::powers_of_role() ) ) );
		}
		self::show_form( $refused );
		echo '</div>';
	}

	/**
	 * Tries the saved connection, and says so if it works.
	 */
	private static function show_standing(): void {
		$connection = Connection::saved();
		if ( $connection ) {
			$connection->check();
			Fault::forget();
			/* translators: %s: Latchkey's address. */
			self::notice( 'success', sprintf( __( 'Connected. Customers sign in at %s. Try it in a private window. Staff sign in at wp-login.php, as before.', 'latchkey' ), $connection->issuer ) );
		}
	}

	/**
	 * Shows the field for the code.
	 *
	 * @param string $refused What was pasted, if it was refused.
	 */
	private static function show_form( string $refused ): void {
		/* translators: %s: this site's address. */
		$hint = sprintf( __( 'In Latchkey, open Connections and add the shop at %s. Import your customers first: once the shop is connected, their WordPress passwords work only at Latchkey.', 'latchkey' ), Connection::shop_url() );
		printf(
			'<form method="post"><p><label for="latchkey-code"><strong>%s</strong></label></p><textarea id="latchkey-code" name="latchkey_code" class="large-text code" rows="4" spellcheck="false" autocomplete="off" aria-describedby="latchkey-hint" required>%s</textarea><p id="latchkey-hint" class="description">%s</p>',
			esc_html__( 'Connection code', 'latchkey' ),
			esc_textarea( $refused ),
			esc_html( $hint )
		);
		wp_nonce_field( self::SLUG );
		submit_button( __( 'Connect', 'latchkey' ) );
		echo '</form>';
	}

	/**
	 * Shows a message.
	 *
	 * @param string $tone    "success" or "error".
	 * @param string $message Plain text.
	 */
	private static function notice( string $tone, string $message ): void {
		printf( '<div class="notice notice-%s inline" role="status"><p>%s</p></div>', esc_attr( $tone ), esc_html( $message ) );
	}
}
