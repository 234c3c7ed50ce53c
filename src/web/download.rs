//! Sending a file that may be larger than the memory.

use crate::service::{Error, import::downloads::Download};
use anyhow::Context as _;
use axum::{
    body::{Body, Bytes},
    http::header::{CONTENT_DISPOSITION, CONTENT_TYPE},
    response::{IntoResponse, Response},
};
use hyper::body::{Frame, SizeHint};
use std::{
    fs::File,
    io::{self, Read, Seek, Take},
    pin::Pin,
    task::{Context, Poll},
};

const PIECE_BYTES: usize = 64 << 10;

pub fn attachment(Download { name, media_type, mut file }: Download) -> Result<Response, Error> {
    let length = file.rewind().and_then(|()| file.metadata()).context("cannot read a download")?.len();
    let headers = [
        (CONTENT_TYPE, media_type.to_owned()),
        (CONTENT_DISPOSITION, format!("attachment; filename=\"{name}\"")),
    ];
    Ok((headers, Body::new(Pieces(file.take(length)))).into_response())
}

/// Reads on the server's own threads, since the file has just been written and comes from the system's cache.
struct Pieces(Take<File>);

impl hyper::body::Body for Pieces {
    type Data = Bytes;
    type Error = io::Error;

    fn poll_frame(mut self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<Option<io::Result<Frame<Bytes>>>> {
        let mut piece = vec![0; PIECE_BYTES];
        let read = self.0.read(&mut piece).map(|length| {
            piece.truncate(length);
            (length > 0).then(|| Frame::data(piece.into()))
        });
        Poll::Ready(read.transpose())
    }

    fn size_hint(&self) -> SizeHint {
        SizeHint::with_exact(self.0.limit())
    }
}
