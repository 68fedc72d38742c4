# Run with cmake -DPAGE=FOLDER -DOUT=FILE -P. Writes the source that holds the studio's page.

file(GLOB names RELATIVE ${PAGE} ${PAGE}/*.html ${PAGE}/*.css ${PAGE}/*.js)
set(entries "")
foreach(name ${names})
  file(READ ${PAGE}/${name} text)
  string(APPEND entries "      {\"${name}\", R\"roost(${text})roost\"},\n")
endforeach()
file(WRITE ${OUT} "#include \"studio/page.h\"

const std::map<std::string_view, std::string_view>& roost::studio::page_files() {
  static const std::map<std::string_view, std::string_view> kFiles = {
${entries}  };
  return kFiles;
}
")
