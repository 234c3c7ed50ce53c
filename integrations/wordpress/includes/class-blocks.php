<?php
/**
 * The three blocks that guard a page.
 *
 * @package Latchkey
 */

namespace Latchkey;

use WP_Post;

/**
 * Turns visitors away from a page that holds a guard, and keeps its text out of their lists, feeds and API replies.
 */
final class Blocks {
	private const GUESTS = 'ct-custom/unprotected-page';
	private const USERS  = 'ct-custom/protected-page';
	private const ADMINS = 'ct-custom/admin-page';

	/**
	 * Registers the hooks.
	 */
	public static function hook(): void {
		add_action( 'init', array( self::class, 'register' ), 20 );
		add_action( 'template_redirect', array( self::class, 'guard_page' ), 5 );
		add_filter( 'the_content', array( self::class, 'guard_text' ), 1 );
		add_filter( 'get_the_excerpt', array( self::class, 'guard_text' ), 99, 2 );
		add_filter( 'render_block_data', array( self::class, 'shorten_latest_posts' ) );
	}

	/**
	 * Registers the blocks, unless the old theme still does.
	 */
	public static function register(): void {
		$needs = array( 'wp-blocks', 'wp-block-editor', 'wp-element', 'wp-i18n' );
		wp_register_script( 'latchkey-blocks', plugins_url( 'assets/blocks.js', PLUGIN_FILE ), $needs, '1.0.0', true );
		foreach ( array( self::GUESTS, self::USERS, self::ADMINS ) as $name ) {
			if ( ! \WP_Block_Type_Registry::get_instance()->is_registered( $name ) ) {
				register_block_type( $name, array( 'editor_script' => 'latchkey-blocks' ) );
			}
		}
	}

	/**
	 * Redirects a visitor whom the page's guard turns away.
	 */
	public static function guard_page(): void {
		// WooCommerce shows its Shop page as the list of products.
		$post = function_exists( 'is_shop' ) && is_shop() ? get_post( wc_get_page_id( 'shop' ) ) : get_queried_object();
		if ( ! $post instanceof WP_Post || ! self::guards_in( $post->post_content ) ) {
			return;
		}
		nocache_headers();
		// phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals -- Page caches agree on this name.
		defined( 'DONOTCACHEPAGE' ) || define( 'DONOTCACHEPAGE', true );
		$guard = self::refusing( $post );
		if ( $guard ) {
			Sign_In::go( self::elsewhere( $guard ) );
		}
	}

	/**
	 * Empties the text of a page that the visitor may not see.
	 *
	 * @param mixed $text Its content or its excerpt.
	 * @param mixed $post The page, unless it is the current one.
	 * @return mixed
	 */
	public static function guard_text( $text, $post = null ) {
		$post = get_post( $post );
		return $post && self::refusing( $post ) ? '' : $text;
	}

	/**
	 * The block Latest Posts prints full posts past every filter. While one of them is guarded, it shows excerpts.
	 *
	 * @param array $block A block that is about to be drawn.
	 */
	public static function shorten_latest_posts( array $block ): array {
		if ( 'core/latest-posts' === $block['blockName'] && 'full_post' === ( $block['attrs']['displayPostContentRadio'] ?? '' ) ) {
			$candidates = array_merge( ...array_map( fn ( string $mark ): array => get_posts( "numberposts=-1&sentence=1&s=$mark" ), array( 'wp:ct-custom/', 'wp:block' ) ) );
			if ( array_filter( array_map( array( self::class, 'refusing' ), $candidates ) ) ) {
				$block['attrs']['displayPostContentRadio'] = 'excerpt';
			}
		}
		return $block;
	}

	/**
	 * The first of a page's guards that turns the visitor away.
	 *
	 * @param WP_Post $post The page.
	 */
	private static function refusing( WP_Post $post ): ?string {
		$guards = self::guards_in( $post->post_content );
		if ( ! $guards || ( isset( $GLOBALS['wp_query'] ) && is_preview() && current_user_can( 'edit_post', $post->ID ) ) ) {
			return null;
		}
		$refuses = array(
			self::ADMINS => ! current_user_can( 'manage_options' ),
			self::USERS  => ! is_user_logged_in(),
			self::GUESTS => is_user_logged_in(),
		);
		return array_values( array_intersect( array_keys( array_filter( $refuses ) ), $guards ) )[0] ?? null;
	}

	/**
	 * Where a guard sends those whom it turns away.
	 *
	 * @param string $guard The block's name.
	 */
	private static function elsewhere( string $guard ): string {
		if ( self::USERS === $guard ) {
			return wp_login_url( Sign_In::current_page() );
		}
		if ( self::ADMINS === $guard ) {
			return is_user_logged_in() ? home_url( '/' ) : Entrances::staff_url( Sign_In::current_page() );
		}
		return Sessions::is_ours() && Connection::saved() ? Connection::saved()->profile_url() : get_edit_profile_url();
	}

	/**
	 * The guards in some content, also within its synced patterns.
	 *
	 * @param string $content The content.
	 * @param int[]  $seen    The patterns that it is inside of.
	 */
	private static function guards_in( string $content, array $seen = array() ): array {
		$guards = array_filter( array( self::GUESTS, self::USERS, self::ADMINS ), fn ( string $name ): bool => false !== strpos( $content, "<!-- wp:$name " ) );
		preg_match_all( '/<!-- wp:block \{[^>]*?"ref":(\d+)/', $content, $patterns );
		foreach ( array_diff( $patterns[1], $seen ) as $id ) {
			$guards = array_merge( $guards, self::guards_in( get_post_field( 'post_content', $id, 'raw' ), array_merge( $seen, array( $id ) ) ) );
		}
		return $guards;
	}
}
