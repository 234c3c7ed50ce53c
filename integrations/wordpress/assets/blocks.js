// The three guards in the block editor. They show nothing on the page itself.
( function ( { blocks, blockEditor, element, i18n } ) {
	const { __ } = i18n;
	const create = element.createElement;
	const style = { padding: '1em', border: '1px dashed', fontSize: '14px' };
	const guards = {
		'ct-custom/unprotected-page': [
			__( 'Page for guests', 'latchkey' ),
			__( 'Visitors who are signed in go to their profile.', 'latchkey' ),
		],
		'ct-custom/protected-page': [
			__( 'Page for customers', 'latchkey' ),
			__( 'Guests must sign in first.', 'latchkey' ),
		],
		'ct-custom/admin-page': [
			__( 'Page for administrators', 'latchkey' ),
			__( 'Guests must sign in first. Everyone else goes to the home page.', 'latchkey' ),
		],
	};

	for ( const [ name, [ title, description ] ] of Object.entries( guards ) ) {
		blocks.registerBlockType( name, {
			apiVersion: 2,
			title,
			description,
			category: 'widgets',
			icon: 'lock',
			keywords: [ 'latchkey' ],
			supports: { html: false, multiple: false },
			edit: () =>
				create( 'div', blockEditor.useBlockProps( { style } ), create( 'strong', null, title ), '. ', description ),
			save: () => null,
		} );
	}
} )( window.wp );
