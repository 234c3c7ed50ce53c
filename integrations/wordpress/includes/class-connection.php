<?php
/**
 * The connection to Latchkey.
 *
 * @package Latchkey
 */

namespace Latchkey;

/**
 * Where Latchkey is, how this shop proves itself to it, and every request to it.
 */
final class Connection {
	public const CLOCK_TOLERANCE = 5 * MINUTE_IN_SECONDS;

	private const OPTION      = 'latchkey_connection';
	private const CODE_PREFIX = 'latchkey1_';
	private const TIMEOUT     = 5;

	/**
	 * Latchkey's address.
	 *
	 * @var string
	 */
	public string $issuer;

	/**
	 * This shop's id there.
	 *
	 * @var string
	 */
	public string $client_id;

	/**
	 * This shop's secret.
	 *
	 * @var string
	 */
	private string $client_secret;

	/**
	 * Makes a connection.
	 *
	 * @param array $values The issuer, the client's id and its secret.
	 */
	private function __construct( array $values ) {
		$this->issuer        = $values['issuer'];
		$this->client_id     = $values['client_id'];
		$this->client_secret = $values['client_secret'];
	}

	/**
	 * Null until the owner has pasted a code.
	 */
	public static function saved(): ?self {
		$values = get_option( self::OPTION );
		return is_array( $values ) ? new self( $values ) : null;
	}

	/**
	 * Tries a pasted code, and saves it only if it works.
	 *
	 * @param string $code The connection code.
	 * @throws Fault When the code is damaged, for another shop, or refused.
	 */
	public static function connect( string $code ): void {
		$code   = preg_replace( '/\s+/', '', $code );
		$start  = strpos( $code, self::CODE_PREFIX );
		$values = false === $start ? array() : Tokens::decode_object( substr( $code, $start + strlen( self::CODE_PREFIX ) ) );
		foreach ( array( 'issuer', 'client_id', 'client_secret', 'shop' ) as $name ) {
			if ( ! is_string( $values[ $name ] ?? null ) ) {
				throw new Fault( __( 'This is not a whole connection code. Copy all of it from the Connections page in Latchkey. It starts with “latchkey1_”.', 'latchkey' ) );
			}
		}
		if ( self::shop_url() !== $values['shop'] ) {
			/* translators: 1: the address in the code, 2: this site's address. */
			throw new Fault( sprintf( __( 'This code is for the shop at %1$s, but this shop is at %2$s. Correct the address on the Connections page in Latchkey, and make a new code there.', 'latchkey' ), $values['shop'], self::shop_url() ) );
		}
		$connection = new self( $values );
		$connection->check();
		update_option( self::OPTION, get_object_vars( $connection ) );
	}

	/**
	 * The site's address, as Latchkey writes it. Translation plug-ins would add a language to home_url().
	 */
	public static function shop_url(): string {
		$home = untrailingslashit( get_option( 'home' ) );
		$home = is_ssl() ? set_url_scheme( $home, 'https' ) : $home;
		return preg_replace_callback( '#^\w+://[^/]+#', fn ( array $origin ): string => strtolower( $origin[0] ), $home );
	}

	/**
	 * Checks that Latchkey answers, that the clocks agree and that the secret holds.
	 *
	 * @throws Fault When one of them does not.
	 */
	public function check(): void {
		$reply  = $this->request( '/.well-known/openid-configuration' );
		$issuer = $this->json( $reply )['issuer'] ?? '';
		if ( $issuer !== $this->issuer ) {
			/* translators: 1: the address in the code, 2: the address that Latchkey gives. */
			throw new Fault( sprintf( __( 'Latchkey at %1$s now calls itself %2$s. Make a new connection code there, and paste it here.', 'latchkey' ), $this->issuer, $issuer ) );
		}
		$time = strtotime( (string) wp_remote_retrieve_header( $reply, 'date' ) );
		self::check_clock( $time ? $time : time() );
		$this->json( $this->post( '/oidc/introspect', array( 'token' => 'none' ) ) );
	}

	/**
	 * Compares the clocks.
	 *
	 * @param int $time What Latchkey's clock has just shown.
	 * @throws Fault When ours differs too much.
	 */
	private static function check_clock( int $time ): void {
		if ( abs( time() - $time ) > self::CLOCK_TOLERANCE ) {
			/* translators: %s: a length of time, such as "2 hours". */
			throw new Fault( sprintf( __( 'The clocks of this server and of Latchkey’s differ by %s. Set both to the right time.', 'latchkey' ), human_time_diff( $time, time() ) ) );
		}
	}

	/**
	 * Trades a code for tokens.
	 *
	 * @param string $code     From the callback.
	 * @param string $verifier The PKCE verifier of its trip.
	 * @throws Refusal When the code is wrong or spent.
	 */
	public function redeem( string $code, string $verifier ): array {
		$reply = $this->post(
			'/oidc/token',
			array(
				'grant_type'    => 'authorization_code',
				'code'          => $code,
				'code_verifier' => $verifier,
				'redirect_uri'  => self::callback_url(),
			)
		);
		if ( 400 === wp_remote_retrieve_response_code( $reply ) ) {
			throw Refusal::stale();
		}
		return $this->json( $reply );
	}

	/**
	 * What Latchkey knows of the customer.
	 *
	 * @param string $access_token From redeem().
	 */
	public function userinfo( string $access_token ): array {
		return $this->json( $this->post( '/oidc/userinfo', array( 'access_token' => $access_token ) ) );
	}

	/**
	 * The public keys. They are never kept, so a withdrawn one stops working at once.
	 */
	public function keys(): array {
		return $this->json( $this->request( '/oidc/jwks' ) )['keys'] ?? array();
	}

	/**
	 * Ends a session at Latchkey.
	 *
	 * @param string $id_token The ID token of that session.
	 * @throws Fault When Latchkey does not confirm it.
	 */
	public function end_session( string $id_token ): void {
		$reply = $this->request( '/oidc/logout?id_token_hint=' . $id_token );
		if ( 303 !== wp_remote_retrieve_response_code( $reply ) ) {
			throw $this->unexpected( $reply );
		}
	}

	/**
	 * Where a browser starts to sign in.
	 *
	 * @param array $parameters Those that differ between requests.
	 */
	public function authorize_url( array $parameters ): string {
		$parameters += array(
			'client_id'             => $this->client_id,
			'redirect_uri'          => self::callback_url(),
			'response_type'         => 'code',
			'scope'                 => 'openid profile email address',
			'code_challenge_method' => 'S256',
			'ui_locales'            => str_replace( '_', '-', get_locale() ),
		);
		return $this->issuer . '/oidc/authorize?' . http_build_query( $parameters, '', '&', PHP_QUERY_RFC3986 );
	}

	/**
	 * Where customers change their name, e-mail address and password.
	 */
	public function profile_url(): string {
		return $this->issuer . '/profile';
	}

	/**
	 * Where Latchkey sends the browser back to.
	 */
	private static function callback_url(): string {
		return self::shop_url() . '/?latchkey=callback';
	}

	/**
	 * Posts a form, with this shop's id and secret.
	 *
	 * @param string $path   The endpoint.
	 * @param array  $fields The form.
	 */
	private function post( string $path, array $fields ): array {
		$fields += array(
			'client_id'     => $this->client_id,
			'client_secret' => $this->client_secret,
		);
		return $this->request( $path, $fields );
	}

	/**
	 * Sends a request.
	 *
	 * @param string     $path   The endpoint.
	 * @param array|null $fields A form to post.
	 * @throws Fault When no answer comes.
	 */
	private function request( string $path, ?array $fields = null ): array {
		$reply = wp_remote_request(
			$this->issuer . $path,
			array(
				'method'      => $fields ? 'POST' : 'GET',
				'body'        => $fields,
				'timeout'     => self::TIMEOUT,
				'redirection' => 0,
			)
		);
		if ( is_wp_error( $reply ) ) {
			/* translators: 1: Latchkey's address, 2: the network's error. */
			throw new Fault( sprintf( __( 'This server cannot reach Latchkey at %1$s: %2$s', 'latchkey' ), $this->issuer, $reply->get_error_message() ) );
		}
		return $reply;
	}

	/**
	 * Reads a successful reply.
	 *
	 * @param array $reply From request().
	 * @throws Fault For any other.
	 */
	private function json( array $reply ): array {
		$body = json_decode( wp_remote_retrieve_body( $reply ), true );
		if ( 'invalid_client' === ( $body['error'] ?? '' ) ) {
			throw new Fault( __( 'Latchkey refuses this connection code: it has been replaced, or its connection was removed. Make a new code on the Connections page in Latchkey, and paste it here.', 'latchkey' ) );
		}
		if ( 200 !== wp_remote_retrieve_response_code( $reply ) || ! is_array( $body ) ) {
			throw $this->unexpected( $reply );
		}
		return $body;
	}

	/**
	 * Describes a reply that Latchkey would not give while it works.
	 *
	 * @param array $reply From request().
	 */
	private function unexpected( array $reply ): Fault {
		/* translators: 1: Latchkey's address, 2: an HTTP status. */
		return new Fault( sprintf( __( 'The server at %1$s gave an unexpected answer (HTTP %2$d). Check that Latchkey runs there, and that no firewall stands in between.', 'latchkey' ), $this->issuer, wp_remote_retrieve_response_code( $reply ) ) );
	}
}
