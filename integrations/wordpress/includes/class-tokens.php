<?php
/**
 * Latchkey's signed tokens.
 *
 * @package Latchkey
 */

namespace Latchkey;

/**
 * Reads ID tokens and logout tokens. OpenSSL checks the signature.
 */
final class Tokens {
	/**
	 * The DER of the algorithm identifier "rsaEncryption".
	 */
	private const RSA_ALGORITHM = '300d06092a864886f70d0101010500';

	/**
	 * The claims of a token that Latchkey has just signed for this shop.
	 *
	 * @param Connection $connection The connection.
	 * @param string     $type       The header's "typ", which keeps one kind of token from passing for another.
	 * @param string     $token      The token.
	 * @throws Refusal When it is no such token.
	 */
	public static function verify( Connection $connection, string $type, string $token ): array {
		list( $header, $payload, $signature ) = explode( '.', $token, 3 ) + array( '', '', '' );

		$about    = self::decode_object( $header );
		$claims   = self::decode_object( $payload );
		$is_meant = 'RS256' === ( $about['alg'] ?? '' )
			&& ( $about['typ'] ?? '' ) === $type
			&& ( $claims['iss'] ?? '' ) === $connection->issuer
			&& ( $claims['aud'] ?? '' ) === $connection->client_id
			&& is_string( $about['kid'] ?? null );
		$key      = $is_meant ? array_column( $connection->keys(), null, 'kid' )[ $about['kid'] ] ?? null : null;
		if ( ! $key || 1 !== openssl_verify( "$header.$payload", self::decode( $signature ), self::pem( $key ), OPENSSL_ALGO_SHA256 ) ) {
			throw Refusal::stale();
		}
		if ( $claims['exp'] + Connection::CLOCK_TOLERANCE < time() || $claims['iat'] - Connection::CLOCK_TOLERANCE > time() ) {
			throw Refusal::stale();
		}
		return $claims;
	}

	/**
	 * Base64url, as tokens and URLs hold it.
	 *
	 * @param string $bytes Any bytes.
	 */
	public static function encode( string $bytes ): string {
		return sodium_bin2base64( $bytes, SODIUM_BASE64_VARIANT_URLSAFE_NO_PADDING );
	}

	/**
	 * A JSON object or list in base64url. Anything else reads as empty.
	 *
	 * @param string $text The encoded text.
	 */
	public static function decode_object( string $text ): array {
		$value = json_decode( self::decode( $text ), true );
		return is_array( $value ) ? $value : array();
	}

	/**
	 * The reverse of encode(). Anything else reads as empty.
	 *
	 * @param string $text The encoded text.
	 */
	private static function decode( string $text ): string {
		// phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions.obfuscation_base64_decode -- Tokens are base64.
		return (string) base64_decode( strtr( $text, '-_', '+/' ), true );
	}

	/**
	 * A public JSON Web Key, in the form that PHP's OpenSSL functions take.
	 *
	 * @param array $key With its modulus and exponent.
	 */
	private static function pem( array $key ): string {
		$numbers = self::der( 0x30, self::der_integer( self::decode( $key['n'] ) ) . self::der_integer( self::decode( $key['e'] ) ) );
		$info    = self::der( 0x30, hex2bin( self::RSA_ALGORITHM ) . self::der( 0x03, "\0" . $numbers ) );
		return "-----BEGIN PUBLIC KEY-----\n" . chunk_split( sodium_bin2base64( $info, SODIUM_BASE64_VARIANT_ORIGINAL ), 64, "\n" ) . "-----END PUBLIC KEY-----\n";
	}

	/**
	 * A positive number in DER.
	 *
	 * @param string $bytes The number, most significant byte first.
	 */
	private static function der_integer( string $bytes ): string {
		return self::der( 0x02, ord( $bytes ) < 0x80 ? $bytes : "\0" . $bytes );
	}

	/**
	 * One DER value.
	 *
	 * @param int    $tag     Its type.
	 * @param string $content Its bytes.
	 */
	private static function der( int $tag, string $content ): string {
		$length = ltrim( pack( 'N', strlen( $content ) ), "\0" );
		return chr( $tag ) . ( strlen( $content ) < 0x80 ? '' : chr( 0x80 + strlen( $length ) ) ) . $length . $content;
	}
}
