<?php
/**
 * One trip to Latchkey and back.
 *
 * @package Latchkey
 */

namespace Latchkey;

/**
 * The trip travels in "state", signed together with a cookie. So nothing is stored for a visitor who never returns,
 * any number of tabs can be on their way, and only the browser that left can come back.
 */
final class Trip {
	/**
	 * Hosts with a page cache pass on only the cookies whose names start like WordPress's own.
	 */
	private const COOKIE = 'wp-latchkey-browser';

	/**
	 * Long enough to wait for a mailed code.
	 */
	private const LIFETIME = DAY_IN_SECONDS;

	/**
	 * Latchkey takes a state of about 1,000 characters.
	 */
	private const MAX_PAGE_LENGTH = 500;

	/**
	 * The cookie's value.
	 *
	 * @var string
	 */
	private string $browser;

	/**
	 * The time, a random value, the page and whether it is a second trip, encoded.
	 *
	 * @var string
	 */
	private string $payload;

	/**
	 * Makes a trip.
	 *
	 * @param string $browser The cookie's value.
	 * @param string $payload The encoded part of the state.
	 */
	private function __construct( string $browser, string $payload ) {
		$this->browser = $browser;
		$this->payload = $payload;
	}

	/**
	 * Begins a trip, and sets the cookie.
	 *
	 * @param string $page      Where to return to.
	 * @param bool   $is_second Whether it takes up a trip that another browser began.
	 */
	public static function begin( string $page, bool $is_second = false ): self {
		$browser = self::browser() ? self::browser() : bin2hex( random_bytes( 32 ) );
		Sessions::set_cookie( self::COOKIE, $browser, self::LIFETIME );
		$page = strlen( $page ) > self::MAX_PAGE_LENGTH ? strtok( $page, '?' ) : $page;
		$page = strlen( $page ) > self::MAX_PAGE_LENGTH ? home_url( '/' ) : $page;
		return new self( $browser, Tokens::encode( wp_json_encode( array( time(), bin2hex( random_bytes( 12 ) ), $page, $is_second ), JSON_UNESCAPED_SLASHES ) ) );
	}

	/**
	 * The trip that an answer belongs to, if this browser began it.
	 *
	 * @param string $state As Latchkey returned it.
	 */
	public static function of_state( string $state ): ?self {
		$trip = new self( self::browser(), explode( '.', $state )[0] );
		if ( ! $trip->browser || ! hash_equals( $trip->state(), $state ) ) {
			return null;
		}
		return time() < Tokens::decode_object( $trip->payload )[0] + self::LIFETIME ? $trip : null;
	}

	/**
	 * The page of a trip that this browser did not begin, as after a mailed link. Anyone may have written it.
	 * It is empty for a second trip, or a browser that refuses cookies would go round for ever.
	 *
	 * @param string $state As Latchkey returned it.
	 */
	public static function page_to_take_up( string $state ): string {
		list( , , $page, $is_second ) = Tokens::decode_object( explode( '.', $state )[0] ) + array( 0, '', '', true );
		return is_string( $page ) && false === $is_second ? $page : '';
	}

	/**
	 * Where to return to.
	 */
	public function page(): string {
		return Tokens::decode_object( $this->payload )[2];
	}

	/**
	 * What the authorization request carries.
	 */
	public function parameters(): array {
		return array(
			'state'          => $this->state(),
			'nonce'          => $this->nonce(),
			'code_challenge' => Tokens::encode( hash( 'sha256', $this->verifier(), true ) ),
		);
	}

	/**
	 * What the ID token must repeat.
	 */
	public function nonce(): string {
		return $this->derived( 'nonce' );
	}

	/**
	 * The PKCE verifier, which never passes through the browser.
	 */
	public function verifier(): string {
		return $this->derived( 'verifier' );
	}

	/**
	 * The payload with its signature.
	 */
	private function state(): string {
		return $this->payload . '.' . $this->derived( 'state' );
	}

	/**
	 * A value that only this site can compute, and only for this trip in this browser.
	 *
	 * @param string $purpose Keeps the values apart.
	 */
	private function derived( string $purpose ): string {
		return Tokens::encode( hash_hmac( 'sha256', "latchkey $purpose $this->browser $this->payload", wp_salt( 'auth' ), true ) );
	}

	/**
	 * The cookie that came with the request, or an empty string.
	 */
	private static function browser(): string {
		return sanitize_key( $_COOKIE[ self::COOKIE ] ?? '' );
	}
}
