#include "io/source.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <random>

namespace yangsmith::test {
namespace {

const std::string page_footer = "O'Neil & Ray        Expires 1 January 2030        [Page 7]\n";
const std::string page_header = "Internet-Draft           Example           July 2029\n";
const std::string page_break = "\n\n" + page_footer + "\f\n" + page_header + "\n\n";
const std::string break_without_form_feed = "\n" + page_footer + "\n" + page_header + "\n";
const std::string folding_header = "== NOTE: '\\' line wrapping per BCP XX (RFC XXXX) ==\n";

std::string restored(const std::string& text)
{
    const auto result = restore_printed(text);
    return result ? result->text : text;
}

/// The line and column of the last `c`.
std::pair<std::size_t, std::size_t> printed_place(std::string_view text, char c)
{
    const auto before = text.substr(0, text.rfind(c));
    return {std::count(before.begin(), before.end(), '\n') + 1, before.size() - before.rfind('\n')};
}

} // namespace

TEST_CASE("a page break goes with the blank lines around it")
{
    for (const std::string& lines :
         {page_break, break_without_form_feed, page_break + page_break, fmt::format("{}\f{}", page_footer, page_header),
          page_footer + "\f\n", page_footer + "\f\nRFC 9999     Example     July 2029\n"}) {
        CAPTURE(lines);
        CHECK(restored("[1,\n" + lines + " 2]\n") == "[1,\n 2]\n");
        CHECK(restored(lines + "[1]\n") == "[1]\n");
        CHECK(restored("[1]\n" + lines) == "[1]\n");
    }
    CHECK(restored(page_header + "\n[1]\n\n" + page_footer) == "[1]\n");
    CHECK(restored("<a>x\n" + page_break + "y</a>") == "<a>x\ny</a>");
}

TEST_CASE("one page break outside a string shows that those inside are page breaks too")
{
    CHECK(restored("a \"b\n" + break_without_form_feed + "c\";\n" + break_without_form_feed + "d;") ==
          "a \"b\nc\";\nd;");
}

TEST_CASE("what may be content is not taken for a part of a draft")
{
    for (const std::string& text : std::vector<std::string>{
             "<a>\n" + break_without_form_feed + "</a>",
             "module m { description \"\n" + break_without_form_feed + "\"; }",
             "module m { /*\n" + break_without_form_feed + "*/ }",
             "module m {\ndescription 'see [Page 7]\n" + page_header + "'; }", "module m {\n} // see [Page 7]\n",
             "a0 # see [Page 7]\n", "{\"a\": \"see [Page 7]\"}", "<a>NOTE: '\\' line wrapping per RFC 8792 \\\n</a>",
             "module m { description 'NOTE: '\\' line wrapping per RFC 8792\n}",
             "<!-- NOTE: '\\' line wrapping per BCP XX -->\n<a>\\\n</a>",
             "<a><![CDATA[\n<CODE BEGINS>\n<CODE ENDS>\n]]></a>", "module m {\n} // <CODE ENDS>"}) {
        CAPTURE(text);
        CHECK_FALSE(restore_printed(text).has_value());
    }
}

TEST_CASE("a folded line may go on after a page break, under any header")
{
    for (const std::string& header :
         std::vector<std::string>{folding_header, "[note: '\\' line wrapping for formatting only]\n\n",
                                  "<!-- NOTE: '\\' line wrapping per RFC 8792 -->\n",
                                  fmt::format("{}{}{}", page_header, folding_header, page_break)}) {
        CHECK(restored(fmt::format("{}[\"a\\\n{}   b\"]", header, page_break)) == "[\"ab\"]");
    }
    CHECK(restored(folding_header + "{\"a\\\n" + break_without_form_feed + " b\": 1}") == "{\"ab\": 1}");
    CHECK(restored("NOTE: '\\\\' line wrapping per BCP XX\na\\\n" + page_break + "  \\ b\\\nc") == "a b\\\nc");
}

TEST_CASE("code markers are skipped, wherever the name of the file is")
{
    for (const char* name : {"", " file \"a.json\"", "\n  file \"a.json\"", " file\n  \"a.json\""}) {
        CHECK(restored(fmt::format("  <CODE BEGINS>{}\n{}[1]\n  <CODE ENDS>\n{}", name, folding_header, page_break)) ==
              "[1]\n");
    }
}

TEST_CASE("every line of any text is accounted for")
{
    const std::vector<std::string> pieces{page_break,
                                          break_without_form_feed,
                                          page_footer,
                                          page_header,
                                          folding_header,
                                          "NOTE: '\\\\' line wrapping per RFC 8792\n",
                                          "<CODE BEGINS>",
                                          "<CODE ENDS>",
                                          " file \"a\"",
                                          " [Page 1]",
                                          "\\\n",
                                          "\\",
                                          "\n",
                                          "\n",
                                          "\r\n",
                                          "\f",
                                          " ",
                                          "\"",
                                          "'",
                                          "{",
                                          "<",
                                          "//",
                                          "a"};
    // NOLINTNEXTLINE(cert-msc32-c,cert-msc51-cpp): the same texts in every run.
    std::mt19937 random{1};
    for (int round = 0; round < 20000; ++round) {
        std::string text;
        for (auto count = random() % 10; count > 0; --count) {
            text += pieces[random() % pieces.size()];
        }
        if (const auto result = restore_printed(text)) {
            CAPTURE(text);
            REQUIRE(std::count(result->text.begin(), result->text.end(), '\n') + std::ssize(result->folds) ==
                    std::count(text.begin(), text.end(), '\n'));
        }
    }
}

TEST_CASE("positions are those in the printed text, with either line end")
{
    const std::string text = "<CODE BEGINS>\n" + folding_header + "\n [!,\n" + page_break + "  \"$\\\n" + page_break +
                             "   %\\\n ^\",\n &]\n<CODE ENDS>\n";
    std::string with_returns;
    for (const char c : text) {
        with_returns += c == '\n' ? "\r\n" : std::string{c};
    }
    for (const std::string& printed : {text, with_returns}) {
        Source source{"", Buffer{printed}};
        source.decode_text();
        for (int pass = 0; pass < 2; ++pass) {
            for (const char c : std::string_view{"!$%^&"}) {
                const Diagnostic found = source.diagnose_at(source.bytes().find(c), code::json_syntax, "");
                CHECK(std::pair{found.line, found.column} == printed_place(text, c));
            }
            source.use_line_feeds();
        }
        REQUIRE(source.warnings().size() == 2);
        CHECK(source.warnings()[1].line == 7);
    }
}

} // namespace yangsmith::test
