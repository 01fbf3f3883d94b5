#include "io/spool.hpp"

#include <cstdint>
#include <utility>

namespace yangsmith {

Spool::~Spool()
{
    if (staging_.valid()) {
        staging_.wait();
    }
    if (has_staged_) {
        output_.discard();
    }
}

void Spool::hand_over()
{
    if (!std::exchange(has_staged_, true)) {
        if (!output_.stage(bytes_.view())) {
            has_staged_ = false;
            part_size_ = SIZE_MAX;
            return;
        }
    } else {
        if (staging_.valid()) {
            staging_.get();
        }
        std::swap(bytes_, leaving_);
        staging_ = std::async([this] { return output_.stage(leaving_.view()); });
    }
    bytes_.clear();
}

void Spool::pass(std::string_view part)
{
    if (!has_staged_) {
        bytes_.append(part);
        release();
        return;
    }
    if (staging_.valid()) {
        staging_.get();
    }
    if (bytes_.size() > 0) {
        output_.stage(bytes_.view());
        bytes_.clear();
    }
    output_.stage(part);
}

void Spool::finish()
{
    if (staging_.valid()) {
        staging_.get();
    }
    output_.write(bytes_.view());
    has_staged_ = false;
}

} // namespace yangsmith
