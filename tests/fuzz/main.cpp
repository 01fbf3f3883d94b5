// libFuzzer's entry points. YANGSMITH_FUZZ_TARGET names the reader; `./dev fuzz` runs this.
#include "../unit/fuzz_targets.hpp"

#include <yangsmith/io.hpp>

#include <cstdint>
#include <cstdlib>

namespace {

const yangsmith::test::FuzzTarget& chosen_target()
{
    const char* name = std::getenv("YANGSMITH_FUZZ_TARGET");
    return yangsmith::test::fuzz_target(name != nullptr ? name : "");
}

} // namespace

/// If the last argument is a folder, the seeds go there.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments)
{
    const std::filesystem::path folder = (*arguments)[*count - 1];
    const auto seeds = std::filesystem::is_directory(folder) ? chosen_target().seeds() : std::vector<std::string>{};
    for (std::size_t i = 0; i < seeds.size(); ++i) {
        yangsmith::FileOutput{folder / ("seed-" + std::to_string(i))}.write(seeds[i]);
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size)
{
    static const auto& target = chosen_target();
    target.run({bytes, bytes + size});
    return 0;
}
