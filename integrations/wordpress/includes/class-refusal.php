<?php
/**
 * A refused sign-in.
 *
 * @package Latchkey
 */

namespace Latchkey;

/**
 * Why one visitor is not let in, in words for that visitor.
 */
final class Refusal extends \RuntimeException {
	/**
	 * As the exception's code: the visitor must sign in to another account, or with WordPress.
	 */
	public const WRONG_ACCOUNT = 1;

	/**
	 * As the exception's code: the visitor must confirm their e-mail address at Latchkey.
	 */
	public const UNPROVEN = 2;

	/**
	 * For an answer that is forged, replayed or late.
	 */
	public static function stale(): self {
		return new self( __( 'This sign-in has expired, or was started in another browser. Please sign in again, with cookies allowed.', 'latchkey' ) );
	}
}
