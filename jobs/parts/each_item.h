#pragma once

#include "core/cancel.h"
#include "core/parallel.h"
#include "jobs/job.h"
#include "jobs/parts/rows.h"

namespace roost::jobs {

/// `interleaved_in_order` as the context asks. An Error from `make` is told of the `noun` and its index.
template <class Make, class Take>
void for_each_item(const Context& context, std::string_view noun, size_t count, const Make& make,
                   const Take& take, size_t width = kTasksAThread) {
  const CancelScope scope(context.stop);
  const auto attempt = [&](size_t i) {
    try {
      return make(i);
    } catch (const UsageError&) {
      throw;
    } catch (const Error& error) {
      throw Error("{} {}: {}", noun, i, error.what());
    }
  };
  interleaved_in_order(count, context.jobs, attempt, take, width);
}

/// The rows of so many levels as columns, which has the names of `blank` even if there are none.
template <class Row>
Json columns_of(const Context& context, size_t count, const Json& blank, const Row& row) {
  Json columns = empty_columns(blank);
  for_each_item(context, "level", count, row,
                [&](size_t /*index*/, const Json& made) { add_row(columns, made); });
  return columns;
}

}  // namespace roost::jobs
