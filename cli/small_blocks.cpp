// The program's operator new, which keeps freed small blocks for the next request of their thread.
//
// A new spacetime makes and drops some thousand of them, and glibc keeps seven of each size at
// hand. mimalloc saves as much time, but adds a tenth to the start of the program. Every block
// comes from malloc, so one whose size is not told can go back to free. The libraries replace
// nothing.

#include <array>
#include <cstdlib>
#include <new>

namespace {

/// glibc's blocks hold 8 bytes more than a multiple of 16, so rounding up to that costs nothing.
constexpr std::size_t block_step = 16;
constexpr std::size_t block_slack = 8;
constexpr std::size_t block_classes = 40;
/// For each thread: about what one spacetime frees. It is not given back when the thread ends.
constexpr std::size_t most_kept_bytes = 1 << 20;

struct FreeBlock {
  FreeBlock* next;
};

struct KeptBlocks {
  std::array<FreeBlock*, block_classes> first;
  std::size_t bytes;
};

constinit thread_local KeptBlocks kept_blocks{};

constexpr std::size_t bytes_of_class(std::size_t index) { return index * block_step + block_slack; }
constexpr std::size_t largest_kept = bytes_of_class(block_classes - 1);
std::size_t class_of(std::size_t bytes) {
  return (bytes + block_step - block_slack - 1) / block_step;
}

}  // namespace

// This form is replaced too, as a preloaded allocator's would not round the size up.
void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  if (bytes > largest_kept) return std::malloc(bytes);
  const std::size_t index = class_of(bytes);
  FreeBlock* const block = kept_blocks.first[index];
  if (!block) return std::malloc(bytes_of_class(index));
  kept_blocks.first[index] = block->next;
  kept_blocks.bytes -= bytes_of_class(index);
  return block;
}

[[gnu::flatten]] void* operator new(std::size_t bytes) {
  if (void* block = operator new(bytes, std::nothrow)) return block;
  throw std::bad_alloc();
}

void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, std::size_t bytes) noexcept {
  if (!block || bytes > largest_kept || kept_blocks.bytes > most_kept_bytes)
    return std::free(block);
  const std::size_t index = class_of(bytes);
  kept_blocks.first[index] = new (block) FreeBlock{kept_blocks.first[index]};
  kept_blocks.bytes += bytes_of_class(index);
}
