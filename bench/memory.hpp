#pragma once

namespace bench {

/// While one exists, it follows the memory that `new` hands out.
class peak_memory {
public:
    peak_memory();
    peak_memory(const peak_memory&) = delete;
    peak_memory& operator=(const peak_memory&) = delete;
    ~peak_memory();

    /// The most bytes that were held at once, beyond those held at the start.
    [[nodiscard]] double bytes() const;
};

}  // namespace bench
