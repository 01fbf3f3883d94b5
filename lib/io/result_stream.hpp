#pragma once

#include "util/buffer.hpp"

#include <yangsmith/io.hpp>

namespace yangsmith {

/// The bytes of a result, which go out in parts if the Output takes them so.
class ResultStream {
public:
    explicit ResultStream(Output& output) : output_{output} {}
    ResultStream(const ResultStream&) = delete;
    ResultStream& operator=(const ResultStream&) = delete;
    /// Discards a result that is not finished.
    ~ResultStream();

    /// What has not been handed over yet.
    Buffer& bytes() { return bytes_; }
    /// Says that the bytes so far will not be looked at again. Throws Error.
    void release()
    {
        if (bytes_.size() >= part_size_) {
            hand_over();
        }
    }
    /// Appends and releases `part`, without copying it if the Output takes parts. Throws Error.
    void pass(std::string_view part);

    /// Throws Error.
    void finish();

private:
    void hand_over();

    Output& output_;
    /// Small enough to stay in the processor's cache.
    std::size_t part_size_ = std::size_t{512} << 10U;
    Buffer bytes_;

    bool has_staged_ = false;
};

} // namespace yangsmith
