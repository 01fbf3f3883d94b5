#include "compile/compiler.hpp"
#include "compile/disk_cache.hpp"
#include "generator.hpp"
#include "schema/schema_file.hpp"
#include "support.hpp"

#include <doctest/doctest.h>

namespace yangsmith::test {

TEST_CASE("a stored schema gives the same results and diagnostics as a compiled one")
{
    const Scratch cache;
    SchemaOptions options{.search_path = {data_folder}, .modules = {"zoo", "zoo-extra"}};
    Toolkit compiling{options};
    const auto schema = schema_of(compiling);
    ModuleFinder finder{{Folder::list(data_folder, true)}};
    const SchemaRequest request{{{"zoo"}, {"zoo-extra"}}};
    const ModuleClosure closure{request, finder};
    const DiskCacheEntry entry{cache.path(), request, closure, finder.digests};
    REQUIRE(entry.load() == nullptr);
    // The mark shows that the stored one is in use.
    const auto marked = load_schema(store_schema(*schema));
    marked->missing_modules.emplace_back("mark", "urn:mark");
    entry.store(*marked);

    options.cache_folder = cache.path();
    Toolkit loading{options};
    REQUIRE(schema_of(loading)->missing_modules == marked->missing_modules);
    std::size_t faults = 0;
    for (unsigned seed = 0; seed < 150; ++seed) {
        Generator generator{*schema, seed, seed % 2 == 0};
        AnyValue document = generator.document();
        if (seed % 3 == 0) {
            generator.mutate(document);
        }
        const std::string text = json_text(document);
        const Outcome expected = validated(compiling, text);
        faults += expected.diagnostics.size();
        CHECK(validated(loading, text).messages() == expected.messages());
        CHECK(converted(loading, text, Format::xml).bytes == converted(compiling, text, Format::xml).bytes);
    }
    CHECK(faults > 50);
}

} // namespace yangsmith::test
