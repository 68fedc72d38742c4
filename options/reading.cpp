#include "options/reading.h"

#include <algorithm>

namespace roost::options {

Options options_of(const Fields& fields) {
  Options options;
  for (const Field& field : fields) {
    if (!field.is_option()) continue;
    const char* joint = field.kind == Field::Kind::Range  ? ":"
                        : field.kind == Field::Kind::List ? ","
                        : field.kind == Field::Kind::Size ? "x"
                                                          : "";
    options.push_back({field.name, field.implied.empty() ? field.placeholder : "[" + field.placeholder + "]",
                       field.help, field.usual, field.implied, joint});
  }
  return options;
}

void fill(const Fields& fields, const Arguments& arguments) {
  const auto is_given = [&](const std::string& name) { return arguments.has(name); };
  for (const Field& field : fields) {
    const std::string name = field.long_name();
    if (field.kind == Field::Kind::Step) field.set("");
    if (!field.is_option() || !is_given(name)) continue;
    if (!field.needed.empty() && std::ranges::none_of(field.needed, is_given))
      throw UsageError("--{} needs --{}", name, field.needed.front());
    if (const auto other = std::ranges::find_if(field.excluded, is_given); other != field.excluded.end())
      throw UsageError("give only one of --{} and --{}", name, *other);
    if (field.kind != Field::Kind::Repeated)
      field.set(field.kind == Field::Kind::Flag ? "" : arguments.text(name));
    for (const std::string& value :
         field.kind == Field::Kind::Repeated ? arguments.all(name) : std::vector<std::string>())
      field.set(value);
  }
}

Options run_options() {
  return {{"j,jobs", "N", "threads to use (default: all cores)"},
          {"json", "", "print the summary as one JSON object"},
          {"q,quiet", "", "show no progress"},
          {"force", "", "replace earlier results"}};
}

Options batch_options() {
  return run_options() +
         Options{{"resume", "", "go on where the same command stopped; start if it has not run"}};
}

Option engine_option() {
  return {"engine", "NAME", "wide, or box2d: the slower reference, with the same results", "wide"};
}

Option device_option() { return {"device", "D", "where the network runs: cpu, auto, cuda or cuda:N", "cpu"}; }

}  // namespace roost::options
