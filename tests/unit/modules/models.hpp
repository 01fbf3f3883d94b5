#pragma once

#include "../sandbox.hpp"

#include <yangsmith/modules.hpp>

namespace yangsmith::test::rules {

struct Models : Sandbox {
    Models()
    {
        put_module("box", "2020-01-01",
                   R"(feature fast; identity kind; typedef speed { type uint32 { range 10..40; } units Mbit/s; }
            grouping counted { leaf count { type uint8; default 3; } }
            container ports { list port { key "name"; leaf name { type string; description "What people   call it."; }
                leaf kind { type identityref { base kind; } mandatory true; } leaf speed { type speed; status deprecated; }
                uses counted { if-feature fast; } choice medium { leaf copper { type empty; } case light { leaf colour { type string; } } }
                leaf peer { type leafref { path "/box:ports/box:port/box:name"; } } leaf up { config false; type boolean; } } }
            rpc reset { input { leaf hard { type boolean; } } } notification gone { anydata why; })");
        put_module("more", "2020-01-01", R"x(identity fibre { base b:kind; } identity radio { base b:kind; }
            augment /b:ports/b:port { when "derived-from-or-self(b:kind, 'more:radio')"; container air { presence on; leaf-list band { type uint8; } } })x",
                   "import box { prefix b; }");
    }

    Answer tree(const Strings& modules, const TreeOptions& options = {}) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) { return write_tree(toolkit, modules, options, out, out); });
    }

    Answer paths(const PathListOptions& options, const Strings& modules = {"box"}) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) { return list_paths(toolkit, modules, options, out, out); });
    }

    Answer sample(const Strings& modules, const SampleOptions& options = {}, Format format = Format::json) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) {
            return write_sample(toolkit, modules, options, {.format = format}, out, out);
        });
    }
};

} // namespace yangsmith::test::rules
