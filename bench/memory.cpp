// Replaces the global allocation functions. It needs the GNU C library's malloc_usable_size.

#include "memory.hpp"

#include <malloc.h>

#include <atomic>
#include <cstdlib>
#include <new>

namespace {

std::atomic<bool> counting = false;
std::atomic<long> held = 0;
std::atomic<long> peak = 0;

void* counted(void* block) {
    if (block == nullptr) {
        throw std::bad_alloc();
    }
    if (counting.load(std::memory_order_relaxed)) {
        const long now = held += static_cast<long>(malloc_usable_size(block));
        for (long seen = peak; now > seen && !peak.compare_exchange_weak(seen, now);) {
        }
    }
    return block;
}

void release(void* block) {
    if (counting.load(std::memory_order_relaxed)) {
        held -= static_cast<long>(malloc_usable_size(block));
    }
    std::free(block);
}

}  // namespace

bench::peak_memory::peak_memory() {
    held = peak = 0;
    counting = true;
}

bench::peak_memory::~peak_memory() {
    counting = false;
}

double bench::peak_memory::bytes() const {
    return static_cast<double>(peak);
}

void* operator new(std::size_t size) {
    return counted(std::malloc(size));
}

void* operator new(std::size_t size, std::align_val_t alignment) {
    return counted(memalign(static_cast<std::size_t>(alignment), size));
}

void operator delete(void* block) noexcept {
    release(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
    release(block);
}

void operator delete(void* block, std::align_val_t /*alignment*/) noexcept {
    release(block);
}

void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
    release(block);
}
