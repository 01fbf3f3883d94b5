#include "codec/cbor_bits.hpp"

#include "util/text.hpp"

#include <map>

namespace yangsmith {
namespace {

/// Bytes that follow `gap` zero bytes.
struct BitRun {
    std::uint64_t gap;
    std::string bytes;
};

/// An offset and a new string's head take two bytes, so a gap of three is the first worth skipping; at the start,
/// where there is no string to end, one of two is.
std::vector<BitRun> runs_of(const std::map<std::uint64_t, char>& bytes)
{
    std::vector<BitRun> runs;
    std::uint64_t next = 0;
    for (const auto& [position, byte] : bytes) {
        const std::uint64_t gap = position - next;
        const bool skips = gap >= (runs.empty() ? 2 : 3);
        if (skips || runs.empty()) {
            runs.push_back({skips ? gap : 0, ""});
        }
        runs.back().bytes.append(skips ? 0 : gap, '\0').push_back(byte);
        next = position + 1;
    }
    return runs;
}

} // namespace

bool write_bits(const Type& type, std::string_view names, bool allow_array, CborEncoder& encoder)
{
    std::map<std::uint64_t, char> bytes;
    for (const auto name : split(names)) {
        const auto position = static_cast<std::uint64_t>(type.label(name)->number);
        bytes[position / 8] = static_cast<char>(bytes[position / 8] | 1 << position % 8);
    }
    const auto runs = runs_of(bytes);
    std::uint64_t items = 0;
    std::uint64_t array_size = 0;
    for (const auto& run : runs) {
        items += run.gap != 0 ? 2 : 1;
        array_size += (run.gap != 0 ? CborEncoder::head_size(run.gap) : 0) + CborEncoder::head_size(run.bytes.size()) +
                      run.bytes.size();
    }

    const std::uint64_t length = bytes.empty() ? 0 : bytes.rbegin()->first + 1;
    if (allow_array && CborEncoder::head_size(items) + array_size < CborEncoder::head_size(length) + length) {
        encoder.head(Major::array, items);
        for (const auto& run : runs) {
            if (run.gap != 0) {
                encoder.head(Major::natural, run.gap);
            }
            encoder.string(Major::bytes, run.bytes);
        }
        return true;
    }
    constexpr std::uint64_t longest = 1U << 20U;
    if (length > longest) {
        return false;
    }
    std::string whole;
    for (const auto& run : runs) {
        whole.append(run.gap, '\0').append(run.bytes);
    }
    encoder.string(Major::bytes, whole);
    return true;
}

} // namespace yangsmith
