<?php
/**
 * Removes the secret. The links between users and customers stay, for a later installation.
 *
 * @package Latchkey
 */

defined( 'WP_UNINSTALL_PLUGIN' ) || exit;

delete_option( 'latchkey_connection' );
delete_option( 'latchkey_last_fault' );
