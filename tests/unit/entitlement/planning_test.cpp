#include "licence_files.hpp"

namespace yangsmith::test::rules {

TEST_CASE_FIXTURE(LicenceFiles,
                  "a record is superseded by a later one of its product that covers its devices with no gap")
{
    const auto successor = [&](const std::string& later) {
        const Answer answer = listing(
            {{"l.csv", "id,product,vendor,device,start,expires,seats,state\na,P,V,r1;r2,,2026-02-01,,\n" + later}});
        return answer.json().at("entitlements").at(0).at("superseded-by");
    };
    CHECK(successor("b,p,V,r1;r2;r3,2026-02-02,2027-02-01,3,pending") == "b");
    CHECK(successor("b,P,,r2;r1,,never,,") == "b");
    for (const char* other :
         {"b,Q,V,r1;r2,,2027-02-01,,", "b,P,W,r1;r2,,2027-02-01,,", "b,P,V,r1,,2027-02-01,,", "b,P,V,,,2027-02-01,,",
          "b,P,V,r1;r2,,2026-02-01,,", "b,P,V,r1;r2,2026-03-01,2027-02-01,,", "b,P,V,r1;r2,,2027-02-01,1,",
          "b,P,V,r1;r2,,2027-02-01,,revoked", "b,P,V,r1;r2,,never,0,"}) {
        CHECK_MESSAGE(successor(other).is_null(), std::string{other});
    }
    const Answer alongside = listing(
        {{"l.csv", "product,start,expires,seats,used\nP,2024-01-01,2026-02-01,9,9\nP,2024-01-01,2028-01-01,9,9"}});
    CHECK(columns(alongside.json().at("entitlements"), {"superseded-by"}) == "null, null");
}

TEST_CASE_FIXTURE(LicenceFiles, "a superseded record fails a gate, unless the option lets it pass")
{
    const Files files{{"l.csv", "product,device,expires\nP,r1,2025-01-01\nP,r1,2027-01-01\n"}};
    asked.fail_on = EntitlementOptions::Gate::expired;
    CHECK(has_text(listing(files).first().hint, "--ignore-superseded"));
    asked.ignore_superseded = true;
    CHECK(listing(files).ok());
    asked.at = "2027-06-01";
    CHECK(listing(files).codes() == "expiry-gate");
}

TEST_CASE_FIXTURE(LicenceFiles,
                  "the report groups renewals, puts first what affects most devices, and shows what is idle")
{
    const Files files{
        {"l.csv",
         "product,device,expires,seats,used\nAncient,,2023-01-01,,\nOne,r1,2026-01-05,,\nMany,r1,2026-03-01,,\n"
         "Many,r2,2026-03-01,,\nMany,r3,2026-03-01,,\nOld,r1;r2;r3;r4,2025-01-01,,\nOld,r1;r2;r3;r4,2028-01-01,,"
         "\nSpare,,2028-01-01,50,8\n"}};
    const std::string page = perform([&](Toolkit& toolkit, Answer& out) {
                                 return report_entitlements(toolkit, named(files), asked, out, out);
                             }).bytes;
    const auto row = [&](const std::string& product) { return page.find("<tr><td>" + product + "</td>"); };
    CHECK((row("Many") < row("One") && row("One") < row("Ancient") && row("Ancient") < row("Old") &&
           row("Old") < page.find("id=timeline")));
    CHECK(has_text(page, "<b>3</b><small>Many (3)</small>"));
    CHECK(has_text(page, "<td class=number>42</td><td class=number>50</td>"));
}

TEST_CASE_FIXTURE(LicenceFiles, "use under an entitlement that is pending or starts later is found")
{
    for (const Terms& terms : {Terms{.state = "pending"}, Terms{.starts = "2026-06-01"}}) {
        const auto with = [&](const Box& box) {
            return auditing(Jsons(1, inventory_of({licence("k", terms)}, {box}))).codes();
        };
        CHECK(with(Box{"r1"}.installs({"k"}, true).offers({needing("bgp", {"k"})})) == "warning used-before-start");
        CHECK(with(Box{"r1"}.installs({"k"}, true)) == "warning used-before-start");
        CHECK(with(Box{"r1"}.installs({"k"}, false)) == "");
    }
}

} // namespace yangsmith::test::rules
