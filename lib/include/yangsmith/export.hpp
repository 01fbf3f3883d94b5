#pragma once

/// Marks what libyangsmith exports. Everything else is hidden.
#define YANGSMITH_API __attribute__((visibility("default")))
