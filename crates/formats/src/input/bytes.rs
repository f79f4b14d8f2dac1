//! A file's bytes, decompressed and within the size limits.

use std::io::{Cursor, ErrorKind, Read, Take};

use flate2::read::MultiGzDecoder;

use crate::error::{Result, fail};
use crate::limits::{MAX_BYTES, MAX_EXPANSION, MAX_LINE_BYTES};

const CHUNK: usize = 64 << 10;

/// Files that hold no text: where their signature lies, the signature, and what to say.
const BINARY: &[(usize, &[u8], &str)] = &[
    (0, b"PK\x03\x04", "a workbook or zip archive; save it as CSV, or unpack it"),
    (0, b"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"),
    (4, b"1AY&SY", "compressed with bzip2; pipe it through bzcat"),
    (0, b"\xfd7zXZ", "compressed with xz; pipe it through xzcat"),
    (0, b"\x28\xb5\x2f\xfd", "compressed with zstd; pipe it through zstdcat"),
    (0, b"\x1f\x8b", "compressed with gzip twice; pipe it through zcat"),
    (257, b"ustar\0", "a tar archive; unpack it"),
    (257, b"ustar  \0", "a tar archive; unpack it"),
    (0, b"\xff\xfe\0\0", "in UTF-32; save it as UTF-8"),
    (0, b"\0\0\xfe\xff", "in UTF-32; save it as UTF-8"),
];

pub(super) struct Bytes<'a> {
    stream: Stream<'a>,
    delivered: u64,
}

enum Stream<'a> {
    Plain(Box<dyn Read + 'a>),
    /// The `Take` only counts the compressed bytes.
    Gzip(Box<MultiGzDecoder<Take<Box<dyn Read + 'a>>>>),
}

impl<'a> Bytes<'a> {
    pub(super) fn new(mut reader: impl Read + 'a) -> Result<Self> {
        let mut start = Vec::new();
        reader.by_ref().take(2).read_to_end(&mut start)?;
        let gzipped = start == b"\x1f\x8b";
        let whole: Box<dyn Read> = Box::new(Cursor::new(start).chain(reader));
        let stream = if gzipped {
            Stream::Gzip(Box::new(MultiGzDecoder::new(whole.take(u64::MAX))))
        } else {
            Stream::Plain(whole)
        };
        Ok(Self { stream, delivered: 0 })
    }

    /// Appends the next chunk, and tells whether more may follow.
    pub(super) fn append_to(&mut self, buffer: &mut Vec<u8>) -> Result<bool> {
        buffer.reserve(CHUNK);
        let (count, stored) = match &mut self.stream {
            Stream::Plain(reader) => (reader.take(CHUNK as u64).read_to_end(buffer)?, u64::MAX),
            Stream::Gzip(reader) => match reader.take(CHUNK as u64).read_to_end(buffer) {
                Ok(count) => (count, u64::MAX - reader.get_ref().limit()),
                Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
                    fail!("the gzip data ends early: the file is truncated")
                }
                Err(error) => fail!("the gzip data is damaged: {error}"),
            },
        };
        if self.delivered == 0 {
            refuse_binary(buffer)?;
        }
        self.delivered += count as u64;
        if self.delivered > MAX_BYTES {
            fail!("the file is over the limit of {} GiB", MAX_BYTES >> 30);
        }
        if self.delivered > MAX_LINE_BYTES as u64 && self.delivered / MAX_EXPANSION > stored {
            fail!("the gzip data expands over the limit of {MAX_EXPANSION} times; unpack it first");
        }
        Ok(count == CHUNK)
    }
}

fn refuse_binary(start: &[u8]) -> Result<()> {
    for &(offset, signature, what) in BINARY {
        if start.get(offset..).is_some_and(|rest| rest.starts_with(signature)) {
            fail!("this file is {what}");
        }
    }
    Ok(())
}
