//! What the decoders find out only after they have spent the memory: whether a file is whole, and what it hides.

/// `None` for a JPEG that ends before its end marker. Anything may follow that, as in a motion photo.
pub fn jpeg_is_progressive(file: &[u8]) -> Option<bool> {
    let (mut rest, mut is_progressive) = (file, false);
    loop {
        rest = &rest[rest.iter().position(|byte| *byte == 0xff)? + 1..];
        match *rest.first()? {
            0xd9 => return Some(is_progressive),
            // Escaped data, padding, and the markers that have no length.
            0x00 | 0x01 | 0xff | 0xd0..=0xd8 => {}
            marker => {
                is_progressive |= marker == 0xc2;
                let length = u16::from_be_bytes(*rest[1..].first_chunk()?);
                rest = rest.get(1 + usize::from(length)..)?;
            }
        }
    }
}

/// The pixels of a WebP's largest lossy frame, which need not fit the canvas that the file states.
pub fn largest_webp_frame(file: &[u8]) -> u64 {
    const FILE_HEADER: usize = 12;
    const ANIMATION_HEADER: usize = 16;
    let (mut rest, mut largest) = (file.get(FILE_HEADER..).unwrap_or_default(), 0);
    while let Some((&[a, b, c, d, ref length @ ..], body)) = rest.split_first_chunk::<8>() {
        let length = u32::from_le_bytes(*length) as usize;
        if let (b"VP8 ", Some(&[w0, w1, h0, h1])) = (&[a, b, c, d], body.get(6..10)) {
            let side = |bytes| u64::from(u16::from_le_bytes(bytes) & 0x3fff);
            largest = largest.max(side([w0, w1]) * side([h0, h1]));
        }
        // The chunks of an animation's frame lie inside it.
        let skip =
            if &[a, b, c, d] == b"ANMF" { ANIMATION_HEADER } else { length.saturating_add(length % 2) };
        rest = body.get(skip..).unwrap_or_default();
    }
    largest
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    const JPEG: &[u8] =
        b"\xff\xd8\xff\xe1\0\x04\xff\xd9\xff\xc2\0\x02\xff\xda\0\x02data\xff\0\xff\xd0more\xff\xd9";

    #[test]
    fn a_jpeg_is_whole_only_with_its_own_end_marker() {
        assert_eq!(jpeg_is_progressive(&[JPEG, b"a film"].concat()), Some(true));
        assert!((0..JPEG.len()).all(|length| jpeg_is_progressive(&JPEG[..length]).is_none()));
    }

    #[test]
    fn a_webp_frame_is_found_inside_an_animation() {
        let file = [
            b"RIFF\0\0\0\0WEBPVP8X\x01\0\0\0..ANMF\xff\0\0\0",
            &[0; 16][..],
            b"VP8 \x0a\0\0\0......\x28\x23\xe8\x03",
        ]
        .concat();
        assert_eq!(largest_webp_frame(&file), 9000 * 1000);
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn any_bytes_get_an_answer(file in proptest::collection::vec(proptest::sample::select(&b"\0\x01\xff\xd9\xc2VP8 "[..]), 0..60)) {
            prop_assert!(jpeg_is_progressive(&file).is_none() || file.windows(2).any(|pair| pair == b"\xff\xd9"));
            prop_assert!(largest_webp_frame(&file) < 1 << 28);
        }
    }
}
