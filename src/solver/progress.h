#pragma once

#include <functional>
#include <string_view>

namespace fairloft {

/// Tells the listener, if there is one, what a long job is doing. Any thread may call it.
void report_progress(std::string_view doing);

/// The listener is called by one thread at a time.
void listen_to_progress(std::function<void(std::string_view)> listener);

}  // namespace fairloft
