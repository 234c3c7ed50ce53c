<?php
/**
 * Takes the place of WooCommerce's password forms.
 *
 * @package Latchkey
 */

namespace Latchkey;

defined( 'ABSPATH' ) || exit;

if ( is_user_logged_in() ) {
	return;
}
?>
<div class="woocommerce-info latchkey-sign-in">
	<a href="<?php echo esc_url( Sign_In::url( Sign_In::SIGN_IN ) ); ?>"><?php esc_html_e( 'Sign in', 'latchkey' ); ?></a>
	&middot;
	<a href="<?php echo esc_url( Sign_In::url( Sign_In::REGISTER ) ); ?>"><?php esc_html_e( 'Create an account', 'latchkey' ); ?></a>
</div>
