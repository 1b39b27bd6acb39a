#pragma once

// The two patterns of parallel work that the library needs, over oneTBB.

#include <cstddef>
#include <cstdint>
#include <functional>

namespace quasibound {

/// Runs `work` so that the loops inside it use so many threads; 0 stands for all cores.
/// Throws InputError for a count that is out of range.
void with_threads(int threads, const std::function<void()>& work);

/// Calls `task` for 0 to count - 1, each as a piece of work of its own.
void parallel_each(std::size_t count, const std::function<void(std::size_t)>& task);

/// The same for a long sequence: the tasks start in order, and none runs far ahead of the first
/// that is unfinished.
void parallel_stream(std::uint64_t count, const std::function<void(std::uint64_t)>& task);

}  // namespace quasibound
