//! Left to itself, glibc keeps what was freed, so one photo or one rush would raise idle memory for good.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code, reason = "the allocator has no safe interface")]
pub async fn keep_small() {
    // SAFETY: both calls take only integers, and work under the allocator's own locks.
    unsafe { libc::mallopt(libc::M_MMAP_THRESHOLD, 128 << 10) };
    loop {
        tokio::time::sleep(std::time::Duration::from_secs(3)).await;
        // SAFETY: as above.
        unsafe { libc::malloc_trim(0) };
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub async fn keep_small() {}
