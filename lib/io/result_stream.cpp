#include "io/result_stream.hpp"

namespace yangsmith {

ResultStream::~ResultStream()
{
    if (has_staged_) {
        output_.discard();
    }
}

void ResultStream::hand_over()
{
    has_staged_ = true;
    if (output_.stage(bytes_.view())) {
        bytes_.clear();
    } else {
        has_staged_ = false;
        part_size_ = SIZE_MAX;
    }
}

void ResultStream::pass(std::string_view part)
{
    if (has_staged_) {
        hand_over();
        output_.stage(part);
    } else {
        bytes_.append(part);
        release();
    }
}

void ResultStream::finish()
{
    output_.write(bytes_.view());
    has_staged_ = false;
}

} // namespace yangsmith
