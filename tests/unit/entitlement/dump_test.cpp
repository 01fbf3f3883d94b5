#include "dump_samples.hpp"
#include "licence_files.hpp"

namespace yangsmith::test::rules {

TEST_CASE_FIXTURE(LicenceFiles,
                  "each device's licences are told from their content, and the data or the file names the device")
{
    const Strings members{"id", "expiration-date"};
    CHECK(listed({{"r1.json", openconfig_dump}}, members) == "r1/adv 2027-01-15T00:00:00Z, r1/base null");
    CHECK(listed({{"r2/licenses.json", openconfig_dump}}, {"id"}) == "r2/adv, r2/base");
    CHECK(listed({{"r1.json", gnmic_dump}}, members) == "r7/adv 2027-01-15T00:00:00Z");
    CHECK(listed({{"r1.json", srlinux_dump}}, members) == "spine/main 2027-01-15T00:00:00Z");
    CHECK(listed({{"r1.txt", junos_dump}}, members) ==
          "r1/idp 2027-01-15T00:00:00Z, r1/trial 2026-01-30T00:00:00Z, r1/vpn null");
    CHECK(counts({{"r1.xml", junos_dump}}) == "1 4");
    CHECK(listing({{"r1.xml", junos_dump}}).codes() == "warning licence-guess");
}

TEST_CASE_FIXTURE(LicenceFiles, "no key is in a result or a diagnostic, even if the file is wrong or cut off")
{
    const std::string text = openconfig_dump;
    for (const std::string& dump : {text, with_change(text, "true", "3"), with_change(text, "true", "tru"),
                                    text.substr(0, text.find("active")), std::string{srlinux_dump}}) {
        const Answer answer = imported({{"r1.json", dump}});
        CHECK(answer.ok() == (dump == text || dump == srlinux_dump));
        CHECK(!has_text(answer.bytes + answer.messages() + (answer.ok() ? "" : answer.first().excerpt), "S3CRET"));
    }
}

TEST_CASE_FIXTURE(LicenceFiles, "what a Cisco device uses gets its terms from the portal, and is unknown without it")
{
    CHECK(listing({{"sw.json", cisco_device_dump}}).codes() == "warning no-catalogue");
    const Files both{{"sw.json", cisco_device_dump}, {"portal.json", cisco_portal_dump}};
    CHECK(listing(both).codes() == "");
    CHECK(listed(both, {"id", "assets", "asset-names", "superseded-by"}) ==
          R"(Cisco/Corp/EU/Campus ["SN1"] ["sw"] null, Cisco/Corp/EU/Campus/2026-02-01 ["SN1"] ["sw"] null, )"
          R"(Cisco/Corp/EU/Campus/Sub1/2027-01-15 ["SN1"] ["sw"] null)");
    CHECK(counts(both) == "25 30, null 10, null 20");
}

TEST_CASE_FIXTURE(
    LicenceFiles,
    "sheets, devices and inventories merge by the names of devices, in any order, and as their import does")
{
    Json fleet = inventory_of(
        {licence("base",
                 {.expires = "2026-02-01", .holders = {"ops"}, .attached = {"r1/card"}, .limits = {limit_of(8, 10)}}),
         licence("addon", {.parent = "base"})},
        {Box{"r1"}
             .installs({"base"}, true)
             .offers({needing("bgp", {"base"})})
             .holds(Box{"card"}.installs({"addon"}, false))});
    fleet[inventory_root]["network-elements"]["network-element"][0]["name"] = "Edge";
    Files files{{"fleet.json", fleet.dump()},
                {"edge.json", openconfig_dump},
                {"sw.json", cisco_device_dump},
                {"portal.json", cisco_portal_dump},
                {"l.csv", "product,vendor,device,expires,seats,company,licensed to "
                          "name\nadv,V,r1,2027-01-15,,,\nNew,V,\"EDGE,sw\",2026-03-01,2,Ops,Kim\n"}};
    const std::string answers = listed(files, {"id", "vendor", "assets"});
    CHECK(has_text(answers, R"(edge/adv V ["r1"])"));
    CHECK(has_text(answers, R"(/2026-03-01 V ["SN1","r1"])"));
    const Answer whole = imported(files);
    CHECK(validation(whole.bytes, {.level = CheckLevel::complete}).messages() == "");
    for (const auto view :
         {EntitlementView::list, EntitlementView::expiring, EntitlementView::usage, EntitlementView::capabilities}) {
        CHECK(listing({{"all.json", whole.bytes}}, view).bytes == listing(files, view).bytes);
    }
    std::reverse(files.begin(), files.end());
    CHECK(imported(files).bytes == whole.bytes);
}

TEST_CASE_FIXTURE(LicenceFiles,
                  "an import lists attached devices that are missing, and refuses what cannot be made valid")
{
    const Answer answer =
        imported({{"a.json", inventory_of({licence("k", {.parent = "gone", .attached = {"r1/card"}})}).dump()}});
    CHECK(answer.codes() == "warning dangling-reference");
    CHECK(validation(answer.bytes).messages() == "");
    CHECK(imported({{"a.json", elements_only({Box{"r1"}.installs({"k"})}).dump()}}).codes() == "missing-target");
}

TEST_CASE_FIXTURE(LicenceFiles, "what Junos has printed at its prompt is read, and a device's own doubts are passed on")
{
    const std::string reply =
        R"(<license-usage-summary><feature-summary><name>b</name><validity-type>invalid</validity-type><end-date junos:seconds="1799971200"/></feature-summary></license-usage-summary>)";
    const Files files{
        {"fw2-license.xml", "admin@fw2> show system license usage | display xml\n" + reply + "\n\n{master:0}\n"}};
    CHECK(listed(files, {"id", "expiration-date"}) == "fw2/b 2027-01-15T00:00:00Z");
    CHECK(listing(files).codes() == "warning refused-licence");
    CHECK(
        listing(
            {{"r.xml",
              R"(<rpc-reply><xnm:error xmlns:xnm="http://xml.juniper.net/xnm/1.1/xnm"><message>no</message></xnm:error></rpc-reply>)"}})
            .codes() == "rpc-error");
    CHECK(listing({{"r.json", R"({"results": {"support": 1}})"}}).codes() == "wrong-content");
    CHECK(
        listing({{"fw2.example.net.json", openconfig_dump}, {"l.csv", "Product,Device,Expiry\nA,fw2,never"}}).codes() ==
        "warning licence-guess");
}

TEST_CASE_FIXTURE(LicenceFiles, "keys, row numbers and placeholders in a sheet are not taken for names")
{
    CHECK(sheet("Name,License (key),Expiry\nX,ABCD,never", {"id"}) == "X");
    CHECK(sheet("Name,License,Expiry\nX,ABCD-EFGH-KEY1-2345,never", {"id"}) == "X");
    CHECK(sheet("ID,Product,Device,Expiry (DD/MM/YYYY)\nN/A,X,\"a (spare, rack 4)\",03/04/2027", {"id"}) ==
          "X/a (spare, rack 4)/2027-04-03");
    CHECK(listed({{"a.csv", "ID,Product,Expiry\n1,A,never"}, {"b.csv", "ID,Product,Expiry\n1,C,never"}}, {"id"}) ==
          "A, C");
    CHECK(listing({{"l.csv", "Product,Expires,End date\nA,,2026-01-01"}}).codes() == "warning licence-guess");
}

} // namespace yangsmith::test::rules
