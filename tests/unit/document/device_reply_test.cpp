#include "sandbox.hpp"

#include <yangsmith/sid.hpp>

namespace yangsmith::test::rules {
namespace {

struct Device : Sandbox {
    Device()
    {
        put_module("box", "2020-01-01",
                   R"(container ports { leaf-list tag { type string; } list port { key name; leaf name { type string; }
            leaf speed { type uint64; } leaf power { type decimal64 { fraction-digits 2; } } leaf state { type enumeration { enum up; enum down; } }
            list lane { key "a b"; leaf a { type uint8; } leaf b { type string; } leaf on { type boolean; } } } }
            leaf speed { type boolean; } choice media { leaf copper { type uint8; } leaf fibre { type uint8; } }
            list event { config false; leaf n { type uint8; } }
 notification ping { leaf n { type uint8; mandatory true; must ". > 0"; } } rpc go { output { leaf r { type uint8; } } })");
        put_module("push", "2020-01-01",
                   R"(grouping patch { container yang-patch { list edit { key id; leaf id { type uint8; }
            leaf target { type string; } anydata value; } } } notification change { uses patch; } uses patch;)");
    }

    Answer converting(const std::string& text, const ReadOptions& read = {}, WriteOptions write = {}) const
    {
        write.format = write.format.value_or(Format::json);
        write.compact = true;
        return perform([&](Toolkit& toolkit, Answer& out) {
            return convert(toolkit, {"-", text}, read, write, out, out);
        });
    }

    static std::string change(const std::string& target, const std::string& value)
    {
        return R"({"push:change":{"yang-patch":{"edit":[{"id":1,"value":{)" + value + R"(},"target":)" +
               Json(target).dump() + "}]}}}\n";
    }

    /// A whole YANG Patch with one edit.
    static std::string request(const std::string& members)
    {
        return R"({"ietf-yang-patch:yang-patch":{"patch-id":"p","edit":[{"edit-id":"1",)" + members + "}]}}\n";
    }

    static std::string update(const std::string& path, const std::string& value)
    {
        return R"({"source": "r1", "updates": [{"Path": ")" + path + R"(", "values": {"x": )" + value + "}}]}\n";
    }
};

} // namespace

TEST_CASE_FIXTURE(Device, "a parent may be written as for YANG, RESTCONF or gNMI, or as a URL")
{
    for (const char* parent : {"/box:ports/port[name='e/1,']/lane[a='1'][b='x']", "/box:ports/port=e%2F1%2C/lane=1,x",
                               "box%3Aports/box:port=e/1%2c/lane=1,x/",
                               "https://r1:443/restconf/data/box:ports/port=e%2F1%2C/lane=1,x?depth=2",
                               "/restconf/ds/ietf-datastores:running/box:ports/port=e%2F1%2C/lane=1,x",
                               "/ports/port[name=e/1,]/lane[a=1][b=x]", "box:/ports/port[name=e/1,]/lane[a=1,b=x]"}) {
        CHECK_MESSAGE(validation(R"({"box:on": 5})", {.parent = parent}).first().path ==
                          "/box:ports/port[name='e/1,']/lane[a='1'][b='x']/on",
                      parent);
    }
    for (const char* wrong : {"/box:ports/port=a,b", "/box:ports/port[nam=a]", "/box:ports/port[name=a",
                              "/box:ports/port=a/lane=x,y", "/nowhere", "/box:ports//"}) {
        CHECK_MESSAGE(validation("{}", {.parent = wrong}).codes() == "usage", wrong);
    }
    CHECK(validation(R"({"box:speed": "1"})", {.parent = "/ports/port[name=*]"}).ok());
}

TEST_CASE_FIXTURE(Device, "the reply to a RESTCONF request is read with the URL of the request")
{
    CHECK(validation(R"({"box:port": [{"name": "a"}]})", {.parent = "https://r1/restconf/data/box:ports/port=a"})
              .codes() == "");
}

TEST_CASE_FIXTURE(Device, "the updates of gnmic become one tree, in which later ones win and deletes remove")
{
    const Answer answer = converting(
        update("ports/port[name=a]/speed", "10") +
        update("ports/port[name=b]", R"({"state": "up", "lane": [{"a": 1, "b": "x"}]})") +
        R"({"sync-response": true})" + update("box:ports/port[name=a]/speed", "20") +
        update("ports/port[name=a]/power", R"({"digits": 329, "precision": 2})") + update("ports/tag", R"(["old"])") +
        update("ports/tag", R"({"element": [{"Value": {"StringVal": "new"}}]})") +
        R"({"prefix": "ports", "deletes": ["port[name=b]/lane[a=1][b=x]", "port[name=c]/speed"]})");
    CHECK(answer.codes() == "warning inexact-conversion");
    CHECK(answer.bytes ==
          R"({"box:ports":{"port":[{"name":"a","speed":"20","power":"3.29"},{"name":"b","state":"up"}],"tag":["new"]}})"
          "\n");
}

TEST_CASE_FIXTURE(Device,
                  "a wrong path, key or value of gnmic is an error at its place, and so is a capture that is cut off")
{
    const std::string first = update("ports/port[name=a]/speed", "1");
    for (const auto& [second, code] : {std::pair{update("ports/port[name=a]/state", R"("sideways")"), "invalid-enum"},
                                       {update("ports/port[name=a]/sped", "1"), "unknown-member"},
                                       {update("ports/port[name=a]/name", R"("b")"), "invalid-target"},
                                       {update("ports/port/speed", "1"), "invalid-target"},
                                       {R"({"updates": [], "odd": 1})", "wrong-shape"},
                                       {R"({"source": "r2", "updates": []})", "warning inexact-conversion"},
                                       {R"({"updates": [,]})", "json-syntax"},
                                       {first.substr(0, 30), "json-syntax"}}) {
        const Answer answer = validation(first + second);
        CHECK(answer.codes() == code);
        CHECK(answer.first().line == 2);
    }
}

TEST_CASE_FIXTURE(Device, "a later case or list without keys replaces an earlier one, but one value has nothing twice")
{
    CHECK(converting(update("copper", "1") + update("fibre", "2")).json().dump() == R"({"box:fibre":2})");
    CHECK(converting(update("event", R"([{"n": 1}])") + update("event", R"([{"n": 2}])")).json().dump() ==
          R"({"box:event":[{"n":2}]})");
    CHECK(converting(update("event/n", "1") + update("event/n", "2")).json().dump() ==
          R"({"box:event":[{"n":1},{"n":2}]})");
    CHECK(validation(update("ports", R"({"port": [{"name": "a"}, {"name": "a"}]})")).codes() == "duplicate-key");
    CHECK(validation(update("/", R"({"box:copper": 1, "box:fibre": 2})")).codes() == "choice-conflict");
}

TEST_CASE_FIXTURE(Device, "a delete may name a key, or have wildcards and leave out keys")
{
    const std::string start =
        update("ports/port[name=a]", R"({"speed": 1, "lane": [{"a": 1, "b": "x"}, {"a": 2, "b": "x"}]})") +
        update("ports/port[name=b]/speed", "2");
    const auto after = [&](const std::string& paths) {
        const Answer answer = converting(start + R"({"prefix": "ports", "deletes": [)" + paths + "]}");
        CHECK(answer.codes() == "");
        return answer.json().at("box:ports").at("port").dump();
    };
    CHECK(after(R"("port[name=a]/name")") == R"([{"name":"b","speed":"2"}])");
    CHECK(after(R"("port[name=*]/speed", "port[name=a]/lane[a=1]")") ==
          R"([{"lane":[{"a":2,"b":"x"}],"name":"a"},{"name":"b"}])");
}

TEST_CASE_FIXTURE(Device, "an entry must have the keys of the URL that it was asked for by")
{
    CHECK(validation(R"({"box:port": [{"name": "b"}]})", {.parent = "/box:ports/port=a"}).codes() == "invalid-target");
}

TEST_CASE_FIXTURE(Device, "an envelope that lacks its module is read only in a lenient reading")
{
    for (const char* text : {R"({"data": {"box:speed": true}})",
                             R"({"notification": {"eventTime": "2026-01-01T00:00:00Z", "box:ping": {"n": 1}}})"}) {
        schema.lenient = false;
        CHECK(validation(text).codes() == "member-name");
        schema.lenient = true;
        CHECK(validation(text).codes() == "warning lenient-reading");
    }
    CHECK(validation(R"({"instance-data-set": {"name": "a", "content-data": {"box:speed": 7}}})").status ==
          Status::invalid);
}

TEST_CASE_FIXTURE(Device, "a target in XML may have declared prefixes")
{
    CHECK(converting(
              R"(<change xmlns="urn:push"><yang-patch><edit><id>1</id><value><speed xmlns="urn:box">5</speed></value>
        <target xmlns:q="urn:box">/q:ports/q:port[q:name='a']/q:speed</target></edit></yang-patch></change>)")
              .bytes == change("/box:ports/port[name='a']/speed", R"("box:speed":"5")"));
}

TEST_CASE_FIXTURE(Device, "an edit whose target is unknown is left out on request")
{
    for (const char* target : {"/box:ports/odd", "/gone:top"}) {
        const Answer answer = converting(change(target, R"("box:odd":5)"), {.skip_unknown = true});
        CHECK(answer.codes() == "warning skipped-member");
        CHECK(answer.json().dump() == R"({"push:change":{"yang-patch":{}}})");
    }
}

TEST_CASE_FIXTURE(Device, "the value of an edit is checked as the node that its target names, in any spelling")
{
    for (const char* target : {"/box:ports/port=e%2F1/speed", "/box:ports/port[name=e/1]/speed",
                               "/box:ports/box:port[name='e/1']/speed", "/port=e1/speed"}) {
        CHECK_MESSAGE(validation(change(target, R"("box:speed":"5")")).codes() == "", target);
        CHECK_MESSAGE(validation(change(target, R"("box:speed":true)")).codes() == "wrong-type", target);
    }
    CHECK(validation(change("/box:ports/port=a/speed", R"("box:state":"up")")).codes() == "invalid-target");
    CHECK(validation(change("/box:ports/port=a/sped", R"("box:speed":"5")")).codes() == "invalid-target");
    CHECK(validation(change("/box:ports/port=a", R"("box:port":[{"name":"b"}])")).codes() == "invalid-target");
    CHECK(validation(change("/box:ports/port=a/name", R"("box:name":"b")")).codes() == "invalid-target");
    CHECK(validation(change("/box:ports/port=a", R"("box:port":[])")).codes() == "invalid-target");
    CHECK(validation(change("/box:ports/port=a/speed", "")).codes() == "invalid-target");
    CHECK(validation(change("/gone:top/speed", R"("box:speed":"5")")).codes() == "warning unchecked-content");
}

TEST_CASE_FIXTURE(Device, "a lenient reading completes the value of an edit from its target")
{
    const std::string right = change("/box:ports/port=a", R"("box:port":[{"name":"a","state":"up"}])");
    for (const char* value :
         {R"("box:port":[{"state":"up"}])", R"("port":{"name":"a","state":"up"})", R"("state":"up")"}) {
        schema.lenient = false;
        CHECK(has_text(validation(change("/box:ports/port=a", value)).first().hint, "--lenient"));
        schema.lenient = true;
        CHECK(converting(change("/box:ports/port=a", value)).bytes == right);
    }
}

TEST_CASE_FIXTURE(Device, "the targets of a patch continue the URL that is given as its parent")
{
    const std::string patch =
        R"({"push:yang-patch": {"edit": [{"id": 1, "target": "/speed", "value": {"box:speed": "5"}}]}})";
    CHECK(validation(patch, {.parent = "/restconf/data/box:ports/port=a"}).codes() == "");
    CHECK(validation(patch).codes() == "wrong-type");
}

TEST_CASE_FIXTURE(Device, "a patch comes back the same from XML, and from CBOR with names or SIDs")
{
    for (const auto& [module, first] : {std::pair{"box", 60000U}, {"push", 61000U}}) {
        perform([&, name = module, entry = first](Toolkit& toolkit, Answer& out) {
            SidResult result;
            const Status status = assign_sids(toolkit, name, {.ranges = {{entry, 100}}}, result, out);
            put(result.file_name, result.text);
            return status;
        });
    }
    const std::string patch =
        change("/box:ports/port=a", R"("box:port":[{"name":"a","speed":"5","state":"down","lane":[{"a":1,"b":"2"}]}])");
    for (const WriteOptions& write : {WriteOptions{.format = Format::xml},
                                      {.format = Format::cbor},
                                      {.format = Format::cbor, .keys = KeyStyle::sid}}) {
        CHECK(converting(converting(patch, {}, write).bytes).bytes == patch);
    }
}

TEST_CASE_FIXTURE(Device, "the header of a notification needs no module, and is kept through every encoding on request")
{
    const std::string message =
        R"({"ietf-notification:notification":{"eventTime":"2026-01-01T00:00:00Z","ietf-notification-sequencing:sysName":"7",)"
        R"("ietf-notification-sequencing:sequenceNumber":7,"box:ping":{"n":1}}})"
        "\n";
    CHECK(converting(message).codes() == "warning inexact-conversion");
    for (const Format format : {Format::json, Format::xml, Format::cbor}) {
        const Answer there = converting(message, {}, {.format = format, .keep_envelope = true});
        CHECK(there.codes() == "");
        CHECK(converting(there.bytes, {}, {.keep_envelope = true}).bytes == message);
    }
    CHECK(validation(with_change(message, "Number\":7", "Number\":-7")).codes() == "invalid-value");
    CHECK(validation(with_change(message, R"({"n":1})", "1")).codes() == "wrong-content");
}

TEST_CASE_FIXTURE(Device, "a notification in the envelope of YANG-Push gets the checks that it gets bare")
{
    for (const std::string inner :
         {R"({"box:ping": {"n": 1}})", R"({"box:ping": {}})", R"({"box:ping": {"n": 0}})", R"({"box:pnig": {}})",
          R"({"gone:ping": {}})", R"({"box:ping": {"n": 1}, "box:speed": true})"}) {
        const std::string wrapped =
            R"({"ietf-yp-notification:envelope": {"event-time": "2026-01-01T00:00:00Z", "contents": )" + inner + "}}";
        CHECK_MESSAGE(validation(wrapped, {.type = ContentType::notif}).codes() == validation(inner).codes(), inner);
    }
}

TEST_CASE_FIXTURE(Device, "gnmic writes an origin straight in front of the first step, which may have its module")
{
    for (const char* path : {"rfc7951:box:ports/port[name=a:b]/speed", "openconfig:box:ports/port[name=a:b]/speed",
                             "native:ports/port[name=a:b]/speed"}) {
        CHECK_MESSAGE(converting(update(path, "1")).json().dump() ==
                          R"({"box:ports":{"port":[{"name":"a:b","speed":"1"}]}})",
                      path);
    }
}

TEST_CASE_FIXTURE(Device, "an empty object from gnmic is a decimal of zero or an empty leaf-list, and no other value")
{
    CHECK(has_text(converting(update("ports/port[name=a]/power", "{}")).bytes, R"("power":"0.0")"));
    CHECK(validation(update("ports/port[name=a]/speed", "{}")).codes() == "wrong-shape");
    const Answer emptied = converting(update("ports/tag", R"(["old"])") + update("ports/tag", "{}"));
    CHECK(emptied.codes() == "");
    CHECK(!has_text(emptied.bytes, "old"));
    CHECK(!has_text(emptied.bytes, "0"));
}

TEST_CASE_FIXTURE(Device, "the point of an edit is an entry of the list of its target, and loses its XML prefixes")
{
    const std::string move =
        R"("operation":"move","target":"/box:ports/port=a","point":"/box:ports/port=b","where":"after")";
    CHECK(validation(request(move)).codes() == "");
    for (const char* point : {"prot=b", "tag=b", "port"}) {
        CHECK_MESSAGE(validation(request(with_change(move, "port=b", point))).codes() == "warning unusable-edit",
                      point);
    }
    CHECK(validation(request(with_change(with_change(move, "port=a", "port=a/lane=1,x"), "port=b", "port=b/lane=2,x")))
              .codes() == "warning unusable-edit");
    CHECK(
        converting(
            R"(<yang-patch xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-patch" xmlns:q="urn:box"><patch-id>p</patch-id>
        <edit><edit-id>1</edit-id><operation>move</operation><target>/q:ports/q:port=a</target><point>/q:ports/q:port=b</point>
        <where>after</where></edit></yang-patch>)")
            .bytes == request(move));
}

TEST_CASE_FIXTURE(Device, "an edit that no server could apply gets a warning")
{
    for (const char* members :
         {R"("operation":"create","target":"/box:ports/port=a")",
          R"("operation":"delete","target":"/box:ports/port/speed")", R"("operation":"delete","target":"/box:go")",
          R"("operation":"move","target":"/box:ports/port=a","where":"after")"}) {
        CHECK_MESSAGE(validation(request(members)).codes() == "warning unusable-edit", members);
    }
}

TEST_CASE_FIXTURE(Device, "a lenient reading takes a patch that is named by the module of its grouping")
{
    const std::string right = change("/box:speed", R"("box:speed":true)");
    for (
        const std::string& text :
        {with_change(right, "\"yang-patch", "\"ietf-yang-patch:yang-patch"),
         std::string{
             R"(<change xmlns="urn:push"><yang-patch xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-patch"><edit><id>1</id>
              <value><speed xmlns="urn:box">true</speed></value><target>/box:speed</target></edit></yang-patch></change>)"}}) {
        schema.lenient = false;
        CHECK(has_text(validation(text).first().hint, "--lenient"));
        schema.lenient = true;
        CHECK(converting(text).bytes == right);
    }
}

TEST_CASE_FIXTURE(Device, "parameters whose envelope lacks its module are those of the operation in the URL")
{
    const ReadOptions from_url{.parent = "https://r1/restconf/operations/box:go"};
    CHECK(has_text(validation(R"({"output": {"r": 1}})").first().hint, "--parent"));
    CHECK(validation(R"({"output": {"r": 1}})", from_url).codes() == "member-name");
    schema.lenient = true;
    for (const char* text : {R"({"output": {"r": 1}})", "<output><r>1</r></output>"}) {
        CHECK(converting(text, from_url).bytes == converting(R"({"box:output": {"r": 1}})", from_url).bytes);
    }
    CHECK(!validation(R"({"output": {"r": 300}})", from_url).ok());
}

TEST_CASE_FIXTURE(Device, "errors and the status of a patch are known as replies to the request for a URL")
{
    const ReadOptions from_url{.parent = "https://r1/restconf/data/box:ports"};
    const Answer refusal = validation(
        R"({"ietf-restconf:errors": {"error": [{"error-tag": "in-use", "error-message": "locked"}]}})", from_url);
    CHECK(refusal.codes() == "rpc-error");
    CHECK(has_text(refusal.first().message, "in-use"));
    CHECK(refusal.first().hint == "locked");
    CHECK(validation(R"({"ietf-yang-patch:yang-patch-status": {"patch-id": "p", "ok": [null]}})", from_url).codes() ==
          "");
}

TEST_CASE_FIXTURE(Device, "a leaf beside a notification of its own module is no part of the header")
{
    CHECK(
        validation(
            R"({"ietf-restconf:notification": {"eventTime": "2026-01-01T00:00:00Z", "box:ping": {"n": 1}, "box:n": 2}})")
            .codes() == "unknown-member");
}

TEST_CASE_FIXTURE(Device,
                  "an unknown notification is left out with its header on request, and a missing one is an error")
{
    const std::string header = R"({"ietf-restconf:notification": {"eventTime": "2026-01-01T00:00:00Z")";
    const Answer answer =
        converting(header + R"(, "gone:ping": {}}})", {.skip_unknown = true}, {.keep_envelope = true});
    CHECK(answer.codes() == "warning skipped-member");
    CHECK(answer.bytes == "{}\n");
    CHECK(validation(header + "}}").codes() == "wrong-content");
}

TEST_CASE_FIXTURE(Device, "a container that is called input is no envelope, also as the node of a URL")
{
    put_module("qos", "",
               "container input { leaf a { type uint8; } } container q { container input { leaf a { type uint8; } } }");
    for (const char* parent : {"/qos:input", "/qos:q/input"}) {
        schema.lenient = false;
        CHECK(converting(R"({"qos:input": {"a": 1}})", {.parent = parent}).json().dump() == R"({"qos:input":{"a":1}})");
        schema.lenient = true;
        CHECK(converting(R"({"input": {"a": 1}})", {.parent = parent}).json().dump() == R"({"qos:input":{"a":1}})");
    }
}

TEST_CASE_FIXTURE(Device, "a target with no module has that of its value")
{
    put_module("rival", "",
               "container ports { list port { key name; leaf name { type string; } leaf speed { type string; } } }");
    const std::string start =
        R"(<change xmlns="urn:push"><yang-patch><edit><id>1</id><target>/ports/port=a/speed</target><value>)";
    const std::string end = "</value></edit></yang-patch></change>";
    CHECK(validation(start + R"(<speed xmlns="urn:rival">fast</speed>)" + end).codes() == "");
    CHECK(validation(start + R"(<speed xmlns="urn:box">fast</speed>)" + end).codes() == "invalid-value");
}

TEST_CASE_FIXTURE(Device,
                  "a lenient reading takes event-time for eventTime, and an identity in the wrong case of letters")
{
    put_module("kinds", "",
               "identity kind; identity STATIC { base kind; } notification seen { leaf k { type identityref { base "
               "kind; } } }");
    const std::string loose =
        R"({"ietf-restconf:notification":{"event-time":"2026-01-01T00:00:00Z","kinds:seen":{"k":"static"}}})";
    CHECK(validation(loose).codes() == "missing-mandatory, invalid-identity");
    schema.lenient = true;
    CHECK(converting(loose, {}, {.keep_envelope = true}).json().dump() ==
          R"({"ietf-restconf:notification":{"eventTime":"2026-01-01T00:00:00Z","kinds:seen":{"k":"kinds:STATIC"}}})");
    CHECK(validation(R"({"kinds:seen":{"k":"KIND::STATIC"}})").codes() == "invalid-identity");
}

} // namespace yangsmith::test::rules
