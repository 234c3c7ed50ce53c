//! Turns an uploaded file into a small square picture that holds nothing but pixels.

use super::structure;
use crate::{config::AvatarSettings, domain::Problem};
use image::{
    DynamicImage, ImageDecoder, ImageFormat, ImageReader, Limits, Rgba, RgbaImage, codecs::jpeg::JpegEncoder,
    imageops, metadata::Orientation,
};
use std::io::Cursor;

const JPEG_QUALITY: u8 = 85;

/// What a decoder may allocate beside the pixels: a profile, comments, its own buffers.
const MAX_EXTRA_BYTES: u64 = 16 << 20;

pub struct Picture {
    pub media_type: String,
    pub bytes: Vec<u8>,
}

/// Judges by the first bytes alone, whatever the file's name and stated type.
pub fn format(file: &[u8]) -> Result<ImageFormat, Problem> {
    match image::guess_format(file) {
        Ok(format @ (ImageFormat::Jpeg | ImageFormat::Png | ImageFormat::Gif | ImageFormat::WebP)) => {
            Ok(format)
        }
        _ if file.is_empty() => Err(Problem::FileMissing),
        _ => Err(Problem::NotAnImage),
    }
}

/// Blocks for as long as it takes. Of an animation it keeps the first frame.
pub fn shrink(file: &[u8], settings: AvatarSettings) -> Result<Picture, Problem> {
    let (mut image, orientation) = decode(file, settings.max_megapixels)?;
    // Weighted by alpha, or the unseen colour of clear pixels would leave a dark fringe.
    let weighted =
        image.as_mut_rgba8().map(|pixels| scale_colours(pixels, |colour, alpha| colour * alpha / 255));
    let side = image.width().min(image.height());
    let middle =
        imageops::crop_imm(&image, (image.width() - side) / 2, (image.height() - side) / 2, side, side);
    let size = side.min(settings.size);
    let mut pixels = imageops::thumbnail(&*middle, size, size);
    if weighted.is_some() {
        scale_colours(&mut pixels, |colour, alpha| colour * 255 / alpha.max(1));
    }
    let is_opaque = pixels.pixels().all(|pixel| pixel.0[3] == u8::MAX);
    // The middle square is the same whichever way up the picture is, and far cheaper to turn.
    let mut square = DynamicImage::from(pixels);
    square.apply_orientation(orientation);

    let mut bytes = Vec::new();
    let (format, written) = if is_opaque {
        (
            ImageFormat::Jpeg,
            square.into_rgb8().write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, JPEG_QUALITY)),
        )
    } else {
        (ImageFormat::Png, square.write_with_encoder(image::codecs::png::PngEncoder::new(&mut bytes)))
    };
    written.map_err(|_| Problem::ImageDamaged)?;
    Ok(Picture { media_type: format.to_mime_type().to_owned(), bytes })
}

fn decode(file: &[u8], max_megapixels: usize) -> Result<(DynamicImage, Orientation), Problem> {
    let format = format(file)?;
    let mut reader = ImageReader::with_format(Cursor::new(file), format);
    let mut limits = Limits::no_limits();
    limits.max_alloc = Some(MAX_EXTRA_BYTES);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(|_| Problem::ImageDamaged)?;

    // Cameras make baseline JPEGs. Other kinds take more memory for each pixel, and pack a huge picture into a tiny file.
    let share = match format {
        ImageFormat::Jpeg if structure::jpeg_is_progressive(file).ok_or(Problem::ImageDamaged)? => 2,
        ImageFormat::Jpeg => 1,
        ImageFormat::Png if decoder.color_type().bytes_per_pixel() <= 4 => 2,
        _ => 5,
    };
    let max = (max_megapixels / share).max(1);
    let (width, height) = decoder.dimensions();
    let pixels = u64::from(width) * u64::from(height);
    let hidden = if format == ImageFormat::WebP { structure::largest_webp_frame(file) } else { 0 };
    if pixels.max(hidden) > max as u64 * 1_000_000 {
        return Err(Problem::TooManyPixels { max });
    }
    // The JPEG decoder fills in what is missing. No real file has less than a bit for each block of 64 pixels.
    if pixels == 0 || (format == ImageFormat::Jpeg && file.len() as u64 * 8 < pixels / 64) {
        return Err(Problem::ImageDamaged);
    }
    // Some programs leave JPEG's prefix on the EXIF of other formats.
    let exif = decoder.exif_metadata().ok().flatten().unwrap_or_default();
    let orientation = Orientation::from_exif_chunk(exif.strip_prefix(b"Exif\0\0").unwrap_or(&exif));
    let image = DynamicImage::from_decoder(decoder).map_err(|_| Problem::ImageDamaged)?;
    Ok((image, orientation.unwrap_or(Orientation::NoTransforms)))
}

/// Replaces each colour by a function of it and its pixel's alpha.
fn scale_colours(image: &mut RgbaImage, scale: fn(u32, u32) -> u32) {
    for Rgba([colours @ .., alpha]) in image.pixels_mut() {
        *colours = colours.map(|colour| scale(colour.into(), (*alpha).into()).try_into().unwrap_or(u8::MAX));
    }
}
