#pragma once

#include "jobs/shared_fields.h"
#include "options/arguments.h"

// Between any job's fields and the options that a front is given.

namespace roost::options {

Options options_of(const Fields& fields);

/// Sets the fields that are given, in their order. Throws a UsageError for values or pairs that they refuse.
void fill(const Fields& fields, const Arguments& arguments);

/// Those of a job, or of a part of one.
template <class Described>
Fields fields_in(Described& described) {
  if constexpr (requires { described.fields(); }) {
    return described.fields();
  } else {
    using jobs::fields_of;
    return fields_of(described);
  }
}

template <class Described>
Options options_of() {
  Described usual;
  return options_of(fields_in(usual));
}

template <class Described>
Described read(const Arguments& arguments) {
  Described described;
  fill(fields_in(described), arguments);
  return described;
}

/// The options that belong to a job's Context, and not to the job: --jobs, --json, --quiet and --force.
Options run_options();
/// Those and --resume.
Options batch_options();
Option engine_option();
Option device_option();

}  // namespace roost::options
