<?php
/**
 * A fault of the connection.
 *
 * @package Latchkey
 */

namespace Latchkey;

/**
 * Something that the owner must mend. Its message names the cause, and shoppers never see it.
 */
final class Fault extends \RuntimeException {
	private const OPTION = 'latchkey_last_fault';

	/**
	 * Keeps the message for the owner's next visit to the dashboard.
	 */
	public function record(): void {
		update_option( self::OPTION, $this->getMessage(), false );
	}

	/**
	 * The recorded message, or an empty string.
	 */
	public static function recorded(): string {
		return (string) get_option( self::OPTION, '' );
	}

	/**
	 * Called when the connection has worked.
	 */
	public static function forget(): void {
		delete_option( self::OPTION );
	}
}
