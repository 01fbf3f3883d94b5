#pragma once

#include <unistd.h>

#include <utility>

namespace yangsmith {

/// Owns a file descriptor. A negative number stands for none.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_{number} {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { reset(); }

    int get() const { return number_; }
    bool is_open() const { return number_ >= 0; }
    /// False if closing the old one failed.
    bool reset(int number = -1)
    {
        const int old = std::exchange(number_, number);
        return old < 0 || ::close(old) == 0;
    }

private:
    int number_;
};

} // namespace yangsmith
