#pragma once

// What devices and portals answer, in small.
namespace yangsmith::test {

constexpr const char* openconfig_dump = R"({"openconfig-system:system": {"license": {"licenses": {"license": [
  {"license-id": "adv", "state": {"license-data": "S3CRET", "active": true, "in-use": true, "expiration-date": "1799971200000000000"}},
  {"license-id": "base", "state": {"expiration-date": "0"}}]}}}})";

constexpr const char* gnmic_dump = R"([{"source": "r7:57400", "updates": [
  {"Path": "system/license/licenses/license[license-id=adv]/state/expiration-date", "values": {"x": 1}},
  {"Path": "system/license/licenses/license[license-id=adv]/state/expiration-date", "values": {"x": 1799971200000000000}}]}])";

constexpr const char* srlinux_dump =
    R"json({"srl_nokia-system:system": {"name": {"host-name": "spine"}, "srl_nokia-license:license": [
  {"id": "main", "admin-state": "enable", "data": "S3CRET", "expiration-date": "2027-01-15T00:00:00.000Z (a year from now)"}]}})json";

constexpr const char* junos_dump = R"(<rpc-reply xmlns:junos="urn:j"><license-usage-summary xmlns="urn:any">
  <feature-summary><name>idp</name><licensed>4</licensed><used-licensed>1</used-licensed>
    <end-date junos:seconds="1799971200">2027-01-14 18:00:00 CST</end-date></feature-summary>
  <feature-summary><name>trial</name><remaining-time><remaining-validity-value>29 days</remaining-validity-value></remaining-time></feature-summary>
  <feature-summary><name>vpn</name><validity-type>permanent</validity-type></feature-summary></license-usage-summary></rpc-reply>)";

constexpr const char* cisco_device_dump = R"({"cisco-smart-license:state": {"state-info": {"udi": {"sn": "SN1"},
  "evaluation": {"eval-expire-time": {"expire-time": "1970-01-01T00:00:00+00:00"}},
  "usage": [{"entitlement-tag": "t", "short-name": "Campus", "license-name": "campus-1", "count": 1}]}}})";

constexpr const char* cisco_portal_dump = R"([{"accountName": "Corp", "roles": [{"licenses": [
  {"license": "Campus", "virtualAccount": "EU", "quantity": 30, "inUse": 25, "licenseDetails": [
    {"startDate": "2024-01-01", "endDate": "2026-02-01", "subscriptionId": null, "status": "ACTIVE", "quantity": 10},
    {"startDate": null, "endDate": "2027-01-15T00:00:00Z", "subscriptionId": "Sub1", "quantity": 20}]}]}]}])";

} // namespace yangsmith::test
