<?php
/**
 * The sessions that Latchkey has opened.
 *
 * @package Latchkey
 */

namespace Latchkey;

use WP_Session_Tokens;
use WP_User;

/**
 * Ties a WordPress session to its session at Latchkey, so that each ends with the other.
 */
final class Sessions {
	/**
	 * A user has one of these for each of their live sessions at Latchkey.
	 */
	private const LIVE = '_latchkey_session';

	/**
	 * Set when Latchkey could not be told of a sign-out.
	 */
	private const UNTOLD_COOKIE = 'wp-latchkey-signed-out';

	/**
	 * What is known of this request's session, if Latchkey opened it.
	 *
	 * @var array|null
	 */
	private static ?array $current = null;

	/**
	 * The user whose cookie has just turned out to be dead.
	 *
	 * @var int
	 */
	private static int $turned_away = 0;

	/**
	 * Registers the hooks.
	 */
	public static function hook(): void {
		add_action( 'auth_cookie_valid', array( self::class, 'check' ), 10, 2 );
		add_filter( 'determine_current_user', array( self::class, 'drop_turned_away' ), 99 );
		add_action( 'wp_logout', array( self::class, 'tell_latchkey' ) );
		add_filter( 'logout_redirect', array( self::class, 'after_logout' ), 10, 2 );
	}

	/**
	 * Signs a user in.
	 *
	 * @param WP_User $user     The user.
	 * @param string  $sid      The id of their session at Latchkey.
	 * @param string  $id_token What Latchkey needs to end that session.
	 */
	public static function open( WP_User $user, string $sid, string $id_token ): void {
		$own = compact( 'sid', 'id_token' );
		add_filter( 'attach_session_information', fn ( array $session ): array => $session + array( 'latchkey' => $own ) );
		if ( ! self::is_live( $user->ID, $sid ) ) {
			add_user_meta( $user->ID, self::LIVE, $sid );
		}
		if ( self::may_have_survived() ) {
			self::set_cookie( self::UNTOLD_COOKIE, '', -YEAR_IN_SECONDS );
		}
		wp_set_auth_cookie( $user->ID, true );
		wp_set_current_user( $user->ID );
		// phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals -- WooCommerce merges the carts on WordPress's own hook.
		do_action( 'wp_login', $user->user_login, $user );
	}

	/**
	 * Ends every session here that came from one session at Latchkey.
	 *
	 * @param int    $user_id The user.
	 * @param string $sid     The id of their session at Latchkey.
	 */
	public static function end( int $user_id, string $sid ): void {
		delete_user_meta( $user_id, self::LIVE, $sid );
	}

	/**
	 * Whether the current user came through Latchkey.
	 */
	public static function is_ours(): bool {
		return is_user_logged_in() && null !== self::$current;
	}

	/**
	 * Whether this browser may still be signed in at Latchkey, though its user has signed out here.
	 */
	public static function may_have_survived(): bool {
		return isset( $_COOKIE[ self::UNTOLD_COOKIE ] );
	}

	/**
	 * Destroys a session that has ended at Latchkey, or whose user has since become staff.
	 *
	 * @param array   $cookie The parts of a cookie that WordPress has accepted.
	 * @param WP_User $user   Its user.
	 */
	public static function check( array $cookie, WP_User $user ): void {
		$sessions = WP_Session_Tokens::get_instance( $user->ID );
		$own      = $sessions->get( $cookie['token'] )['latchkey'] ?? null;
		if ( $own && self::is_live( $user->ID, $own['sid'] ) && Shoppers::includes( $user ) ) {
			self::$current = $own;
		} elseif ( $own ) {
			$sessions->destroy( $cookie['token'] );
			self::$turned_away = $user->ID;
		}
	}

	/**
	 * Makes the request that brought a dead cookie a guest's.
	 *
	 * @param int|false $user_id Whom WordPress has found.
	 * @return int|false
	 */
	public static function drop_turned_away( $user_id ) {
		return (int) $user_id === self::$turned_away ? false : $user_id;
	}

	/**
	 * Ends the session at Latchkey too. The server does it, so it works whichever page or plug-in signs the user out.
	 *
	 * @param int $user_id Who has signed out.
	 */
	public static function tell_latchkey( int $user_id ): void {
		$connection = Connection::saved();
		if ( ! self::$current || ! $connection ) {
			return;
		}
		self::end( $user_id, self::$current['sid'] );
		try {
			$connection->end_session( self::$current['id_token'] );
		} catch ( Fault $fault ) {
			$fault->record();
			self::set_cookie( self::UNTOLD_COOKIE, '1', YEAR_IN_SECONDS );
		}
	}

	/**
	 * Leads a shopper home after a sign-out, and not to the staff's form.
	 *
	 * @param string $page      Where WordPress would lead.
	 * @param string $requested What the link asked for.
	 */
	public static function after_logout( string $page, string $requested ): string {
		return self::$current && ! $requested ? home_url( '/' ) : $page;
	}

	/**
	 * Sets one of this plug-in's cookies.
	 *
	 * @param string $name     Its name.
	 * @param string $value    Its value.
	 * @param int    $lifetime In seconds.
	 */
	public static function set_cookie( string $name, string $value, int $lifetime ): void {
		$options = array(
			'expires'  => time() + $lifetime,
			'path'     => COOKIEPATH,
			'secure'   => is_ssl(),
			'httponly' => true,
			'samesite' => 'Lax',
		);
		setcookie( $name, $value, $options );
	}

	/**
	 * Whether a session at Latchkey has not been reported as ended.
	 *
	 * @param int    $user_id The user.
	 * @param string $sid     Its id.
	 */
	private static function is_live( int $user_id, string $sid ): bool {
		return in_array( $sid, get_user_meta( $user_id, self::LIVE, false ), true );
	}
}
