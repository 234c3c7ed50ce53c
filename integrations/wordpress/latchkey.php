<?php
/**
 * Plugin Name: Latchkey
 * Description: Customers sign in, register and reset their passwords at Latchkey, and keep their orders here.
 * Version: 1.0.0
 * Requires at least: 6.1
 * Requires PHP: 7.4
 * Text Domain: latchkey
 * Update URI: false
 *
 * @package Latchkey
 */

namespace Latchkey;

defined( 'ABSPATH' ) || exit;

const PLUGIN_FILE = __FILE__;

require __DIR__ . '/includes/class-blocks.php';
require __DIR__ . '/includes/class-connection.php';
require __DIR__ . '/includes/class-copy.php';
require __DIR__ . '/includes/class-entrances.php';
require __DIR__ . '/includes/class-fault.php';
require __DIR__ . '/includes/class-refusal.php';
require __DIR__ . '/includes/class-sessions.php';
require __DIR__ . '/includes/class-settings-page.php';
require __DIR__ . '/includes/class-shoppers.php';
require __DIR__ . '/includes/class-sign-in.php';
require __DIR__ . '/includes/class-tokens.php';
require __DIR__ . '/includes/class-trip.php';
require __DIR__ . '/includes/class-woocommerce.php';

Blocks::hook();
Sessions::hook();
Settings_Page::hook();

// Until it is connected, WordPress signs everyone in as before.
if ( Connection::saved() ) {
	Entrances::hook();
	Sign_In::hook();
	WooCommerce::hook();
}
