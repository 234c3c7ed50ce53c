//! Left to itself, glibc keeps what was freed, so one photo or one rush would raise idle memory for good.

/// Call it before the database's threads start.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code, reason = "the allocator has no safe interface")]
pub fn keep_small() {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    // SAFETY: these calls take only integers, and work under the allocator's own locks.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 128 << 10);
        // Otherwise each thread has an arena, with free space that no other can use.
        libc::mallopt(libc::M_ARENA_MAX, cores.try_into().unwrap_or(libc::c_int::MAX));
    }
    tokio::spawn(async {
        loop {
            tokio::time::sleep(std::time::Duration::from_secs(3)).await;
            // SAFETY: as above.
            unsafe { libc::malloc_trim(0) };
        }
    });
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn keep_small() {}
