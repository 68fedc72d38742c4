# Run with cmake -DROOT=FOLDER -DFRONT=NAME -DOUT=FILE -P. Writes the source that holds the files of NAME/page.

set(page ${ROOT}/${FRONT}/page)
file(GLOB names RELATIVE ${page} ${page}/*.html ${page}/*.css ${page}/*.js ${page}/*.txt ${page}/*.wasm)
set(entries "")
foreach(name ${names})
  file(READ ${page}/${name} digits HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${digits}")
  string(APPEND entries "      {\"${name}\", \"${bytes}\"sv},\n")
endforeach()
file(WRITE ${OUT} "#include \"${FRONT}/page.h\"

const std::map<std::string_view, std::string_view>& roost::${FRONT}::page_files() {
  using std::string_view_literals::operator\"\"sv;
  static const std::map<std::string_view, std::string_view> kFiles = {
${entries}  };
  return kFiles;
}
")
