<?php
/**
 * The requests to "/?latchkey=".
 *
 * @package Latchkey
 */

namespace Latchkey;

/**
 * Sends a visitor to Latchkey, lets them in when they return, and hears of sessions that have ended.
 */
final class Sign_In {
	public const SIGN_IN       = 'sign-in';
	public const REGISTER      = 'register';
	public const LOST_PASSWORD = 'lost-password';

	private const OTHER_ACCOUNT = 'other-account';
	private const LOGOUT_EVENT  = 'http://schemas.openid.net/event/backchannel-logout';

	/**
	 * What each way to start asks of Latchkey.
	 */
	private const STARTS = array(
		self::SIGN_IN       => array(),
		self::REGISTER      => array( 'prompt' => 'create' ),
		self::OTHER_ACCOUNT => array( 'prompt' => 'login' ),
		self::LOST_PASSWORD => array(
			'prompt' => 'login',
			'panel'  => 'forgot',
		),
	);

	/**
	 * Registers the hooks.
	 */
	public static function hook(): void {
		add_action( 'wp_loaded', array( self::class, 'route' ) );
	}

	/**
	 * A link that leads to Latchkey and back.
	 *
	 * @param string $start One of this class's constants.
	 * @param string $page  Where to return to. By default, the page that is being shown.
	 */
	public static function url( string $start, string $page = '' ): string {
		$query = array(
			'latchkey'    => $start,
			'redirect_to' => $page ? $page : self::current_page(),
		);
		return Connection::shop_url() . '/?' . http_build_query( array_filter( $query ), '', '&', PHP_QUERY_RFC3986 );
	}

	/**
	 * Empty where there is no page to return to. WordPress leads "/login" here, and returning to that would loop.
	 */
	public static function current_page(): string {
		if ( ! did_action( 'wp' ) || is_404() ) {
			return '';
		}
		return preg_replace( '#^(\w+://[^/]+).*#', '$1', home_url() ) . esc_url_raw( wp_unslash( $_SERVER['REQUEST_URI'] ?? '/' ) );
	}

	/**
	 * A parameter of the request. Its callers compare it or check it as a URL, and never print it.
	 *
	 * @param string $name Its name.
	 */
	public static function parameter( string $name ): string {
		// phpcs:ignore WordPress.Security.NonceVerification, WordPress.Security.ValidatedSanitizedInput -- The state or a signature takes the nonce's place.
		$value = wp_unslash( $_REQUEST[ $name ] ?? '' );
		return is_string( $value ) ? $value : '';
	}

	/**
	 * Redirects and ends the request.
	 *
	 * @param string $url An address that this plug-in has made or checked.
	 */
	public static function go( string $url ): void {
		nocache_headers();
		wp_redirect( $url ); // phpcs:ignore WordPress.Security.SafeRedirect -- Latchkey is on another host.
		exit;
	}

	/**
	 * Answers the request, if it is one of ours.
	 */
	public static function route(): void {
		$action = self::parameter( 'latchkey' );
		if ( 'logout' === $action ) {
			self::hear_logout();
		}
		if ( 'callback' !== $action && ! isset( self::STARTS[ $action ] ) ) {
			return;
		}
		$state     = 'callback' === $action ? self::parameter( 'state' ) : '';
		$trip      = Trip::of_state( $state );
		$elsewhere = $trip ? '' : Trip::page_to_take_up( $state );
		$page      = $trip ? $trip->page() : self::own_page( $elsewhere ? $elsewhere : self::parameter( 'redirect_to' ) );
		if ( is_user_logged_in() ) {
			self::go( $page );
		}
		try {
			if ( $elsewhere ) {
				// The answer is not used. If this browser is signed in at Latchkey, it is back in a moment with its own.
				self::start( $page, array(), true );
			}
			if ( 'callback' === $action ) {
				self::finish( $trip );
			}
			self::start( $page, self::STARTS[ $action ] );
		} catch ( Refusal $refusal ) {
			$start = Refusal::WRONG_ACCOUNT === $refusal->getCode() ? self::OTHER_ACCOUNT : self::SIGN_IN;
			self::explain( 403, $refusal->getMessage(), $start, $page );
		} catch ( Fault $fault ) {
			$fault->record();
			self::explain( 503, __( 'Signing in is not possible at the moment. Please try again in a few minutes. Your cart is kept.', 'latchkey' ), self::SIGN_IN, $page );
		}
	}

	/**
	 * A page of this site, or else the home page.
	 *
	 * @param string $wanted What the request names.
	 */
	private static function own_page( string $wanted ): string {
		$page = wp_validate_redirect( $wanted );
		return $page && ! preg_match( '/wp-login\.php|[?&]latchkey=/', $page ) ? $page : home_url( '/' );
	}

	/**
	 * Leaves for Latchkey. The check spares shoppers the browser's own error page, and a password typed in vain.
	 *
	 * @param string $page       Where to return to.
	 * @param array  $parameters What to ask of Latchkey.
	 * @param bool   $is_second  Whether this takes up a trip that another browser began.
	 */
	private static function start( string $page, array $parameters, bool $is_second = false ): void {
		$connection = Connection::saved();
		$connection->check();
		if ( Sessions::may_have_survived() ) {
			$parameters += array( 'prompt' => 'login' );
		}
		self::go( $connection->authorize_url( $parameters + Trip::begin( $page, $is_second )->parameters() ) );
	}

	/**
	 * Lets in a visitor who is back from Latchkey.
	 *
	 * @param Trip|null $trip The trip that the state names.
	 * @throws Refusal When the answer does not hold, or the customer may not come in.
	 */
	private static function finish( ?Trip $trip ): void {
		$connection = Connection::saved();
		if ( ! $trip || self::parameter( 'iss' ) !== $connection->issuer || ! self::parameter( 'code' ) ) {
			throw Refusal::stale();
		}
		$tokens   = $connection->redeem( self::parameter( 'code' ), $trip->verifier() );
		$identity = Tokens::verify( $connection, 'JWT', $tokens['id_token'] );
		$customer = $connection->userinfo( $tokens['access_token'] );
		if ( ! hash_equals( $trip->nonce(), $identity['nonce'] ?? '' ) || $customer['sub'] !== $identity['sub'] ) {
			throw Refusal::stale();
		}
		try {
			$user = Shoppers::user_for( $customer );
		} catch ( Refusal $refusal ) {
			if ( Refusal::UNPROVEN === $refusal->getCode() ) {
				self::go( $connection->authorize_url( array( 'email_verified' => 'true' ) + Trip::begin( $trip->page() )->parameters() ) );
			}
			throw $refusal;
		}
		Copy::changes( $user, $customer );
		Sessions::open( $user, $identity['sid'], $tokens['id_token'] );
		Fault::forget();
		self::go( $trip->page() );
	}

	/**
	 * Takes a back-channel logout. A token names one session, so sending it again does nothing more.
	 */
	private static function hear_logout(): void {
		nocache_headers();
		try {
			$claims = Tokens::verify( Connection::saved(), 'logout+jwt', self::parameter( 'logout_token' ) );
			$status = isset( $claims['events'][ self::LOGOUT_EVENT ] ) ? 200 : 400;
			$user   = 200 === $status ? Shoppers::linked_to( $claims['sub'] ) : null;
			if ( $user ) {
				Sessions::end( $user->ID, $claims['sid'] );
			}
		} catch ( Refusal $refusal ) {
			$status = 400;
		} catch ( Fault $fault ) {
			$fault->record();
			$status = 503;
		}
		status_header( $status );
		exit;
	}

	/**
	 * Shows a plain page with the ways on, and ends the request.
	 *
	 * @param int    $status  The HTTP status.
	 * @param string $message What has happened.
	 * @param string $start   How to try again.
	 * @param string $page    Where the visitor wanted to go.
	 */
	private static function explain( int $status, string $message, string $start, string $page ): void {
		$links = array(
			self::url( $start, $page )    => self::OTHER_ACCOUNT === $start ? __( 'Use another account', 'latchkey' ) : __( 'Try again', 'latchkey' ),
			home_url( '/' )               => __( 'Back to the shop', 'latchkey' ),
			Entrances::staff_url( $page ) => __( 'Sign in as staff', 'latchkey' ),
		);
		$html  = '<p>' . esc_html( $message ) . '</p>';
		foreach ( $links as $url => $label ) {
			$html .= sprintf( '<p><a href="%s">%s</a></p>', esc_url( $url ), esc_html( $label ) );
		}
		wp_die( wp_kses_post( $html ), esc_html__( 'Sign in', 'latchkey' ), absint( $status ) );
	}
}
