use crate::support::*;
use image::{ImageEncoder, ImageFormat, Rgb, RgbImage, Rgba, RgbaImage, codecs::jpeg::JpegEncoder};

async fn stored(client: &Client, reply: Reply) -> Reply {
    client.get(reply.ok().data("avatar_url").strip_prefix(SITE).unwrap()).await.ok()
}

/// A JPEG whose four quarters, row by row, have these shades. Its EXIF has an orientation and then a note.
fn photo(quarters: [u8; 4], orientation: u8) -> Vec<u8> {
    let pixels = RgbImage::from_fn(400, 300, |x, y| Rgb([quarters[(x / 200 + y / 150 * 2) as usize]; 3]));
    let exif = [
        b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0",
        &[orientation, 0, 0, 0][..],
        b"\0\0\0\0taken at home",
    ]
    .concat();
    let mut file = Vec::new();
    let mut encoder = JpegEncoder::new(&mut file);
    encoder.set_exif_metadata(exif).unwrap();
    pixels.write_with_encoder(encoder).unwrap();
    file
}

#[tokio::test]
async fn all_eight_orientations_come_out_upright_small_and_without_metadata() {
    let app = TestApp::with_ada_and(&[("LIMIT_AVATAR", "8/60")]).await;
    let ada = app.signed_in(ADA).await;
    let [a, b, c, d] = [0, 80, 160, 240];
    // How a camera stores the upright picture [a, b, c, d] under each EXIF orientation.
    let as_stored = [
        [a, b, c, d],
        [b, a, d, c],
        [d, c, b, a],
        [c, d, a, b],
        [a, c, b, d],
        [b, d, a, c],
        [d, b, c, a],
        [c, a, d, b],
    ];
    for (quarters, orientation) in as_stored.into_iter().zip(1..) {
        let avatar = stored(&ada, ada.upload(&photo(quarters, orientation)).await).await;
        assert!(!avatar.body.contains("Exif") && !avatar.body.contains("at home"));
        let image = image::load_from_memory(&avatar.bytes).unwrap().into_luma8();
        assert_eq!(image.dimensions(), (256, 256));
        let shades = [(64, 64), (192, 64), (64, 192), (192, 192)]
            .map(|(x, y)| (u16::from(image[(x, y)][0]) + 40) / 80);
        assert_eq!(shades, [0, 1, 2, 3], "orientation {orientation}");
    }
}

#[tokio::test]
async fn a_file_is_judged_by_its_content_and_replaces_the_last() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    let mut urls = Vec::new();
    for format in [ImageFormat::Jpeg, ImageFormat::Png, ImageFormat::Gif, ImageFormat::WebP] {
        let url = ada.upload(&picture(format)).await.ok().data("avatar_url").replace(SITE, "");
        let avatar = app.client().get(&url).await.ok();
        assert_eq!(
            (avatar.header("content-type"), avatar.header("x-content-type-options")),
            ("image/jpeg", "nosniff")
        );
        assert!(ada.get("/profile").await.body.contains(&url));
        urls.push(url);
    }
    app.client().get(&urls[0]).await.is(404);

    let mut see_through = std::io::Cursor::new(Vec::new());
    let stripes = RgbaImage::from_fn(512, 900, |x, _| Rgba([if x % 2 == 0 { 255 } else { 0 }; 4]));
    stripes.write_to(&mut see_through, ImageFormat::Png).unwrap();
    let avatar = stored(&ada, ada.upload(see_through.get_ref()).await).await;
    assert_eq!(
        image::load_from_memory(&avatar.bytes).unwrap().into_rgba8()[(9, 9)],
        Rgba([255, 255, 255, 128])
    );
    ada.call("remove-avatar", json!({})).await.ok();
    assert_eq!(app.db.count("avatars").await, 0);
}

#[tokio::test]
async fn a_bad_file_is_refused_with_its_reason_and_the_old_avatar_stays() {
    let app = TestApp::with_ada_and(&[("LIMIT_AVATAR", "99/60")]).await;
    let ada = app.signed_in(ADA).await;
    let jpeg = picture(ImageFormat::Jpeg);
    let padded = |length| [&jpeg[..], &vec![0; length - jpeg.len()]].concat();
    let url = ada.upload(&padded(5 << 20)).await.ok().data("avatar_url");

    let claiming = |side: u16| {
        let (mut file, frame) =
            (jpeg.clone(), jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap());
        file[frame + 5..frame + 9].copy_from_slice(&[side.to_be_bytes(); 2].concat());
        file
    };
    let mut huge_gif = picture(ImageFormat::Gif);
    huge_gif[6..10].fill(0xff);
    for (file, status, reason) in [
        (Vec::new(), 422, "Choose a file"),
        (b"<svg xmlns='http://www.w3.org/2000/svg'><script/></svg>".to_vec(), 422, "isn’t a JPEG"),
        (b"BM a bitmap".to_vec(), 422, "isn’t a JPEG"),
        (picture(ImageFormat::Png)[..70].to_vec(), 422, "damaged"),
        (jpeg[..20].to_vec(), 422, "damaged"),
        (photo([0, 80, 160, 240], 1)[..2000].to_vec(), 422, "damaged"),
        (claiming(5000), 422, "damaged"),
        (claiming(60_000), 422, "more than 26 megapixels"),
        (huge_gif, 422, "megapixels"),
        (padded((5 << 20) + 1), 413, "larger than 5 MB"),
        (padded(20 << 20), 413, "larger than 5 MB"),
    ] {
        for route in ["/wp-json/ct-auth/v1/profile/upload-avatar", "/api/upload-avatar", "/profile/avatar"] {
            let reply = ada.upload_to(route, "avatar", &file).await.is(status);
            assert!(reply.body.contains(reason), "{reason}: {}", reply.body);
        }
    }
    ada.upload_to("/api/upload-avatar", "picture", &jpeg).await.objects_to("avatar");
    ada.api("/profile/upload-avatar", json!({ "avatar": "x" })).await.is(400);
    ada.get(url.strip_prefix(SITE).unwrap()).await.ok();
}

#[tokio::test]
async fn uploads_need_a_session_and_are_limited_to_five_a_minute() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    app.client().upload(&picture(ImageFormat::Png)).await.is(401);
    ada.cookies_only().upload(&picture(ImageFormat::Png)).await.is(403);
    assert!(app.client().upload_to("/profile/avatar", "avatar", b"").await.redirect().starts_with("/login"));
    ada.upload(b"the wrong file").await.refused("avatar");

    let uploads =
        (0..12).map(|_| ada.clone()).map(|ada| async move { ada.upload(&picture(ImageFormat::Png)).await });
    assert_eq!(race(uploads).await, statuses([(200, 5), (429, 7)]));
    app.advance(MINUTE);
    ada.upload(&picture(ImageFormat::Png)).await.ok();
}
