# The verbs of helper.sh. A request is one line of compact JSON.

function text_of(key,    rest) {
    if (!match(json, "\"" key "\":\"([^\"\\\\]|\\\\.)*\""))
        return ""
    rest = substr(json, RSTART + length(key) + 4, RLENGTH - length(key) - 5)
    gsub(/\\"/, "\"", rest)
    return rest
}

function list_of(key, items,    rest) {
    if (!match(json, "\"" key "\":\\[[^]]*\\]"))
        return 0
    rest = substr(json, RSTART + length(key) + 4, RLENGTH - length(key) - 5)
    gsub(/"/, "", rest)
    return split(rest, items, ",")
}

# Fills in names, and by file and name: types, values, and starts, which `watch` writes as @START.
function load(file,    line, words, count, offset, name) {
    if (file in sizes)
        return
    sizes[file] = offset = 0
    while ((getline line <file) > 0) {
        count = split(line, words, " ")
        name = words[1]
        sub(/:$/, "", name)
        names[file, ++sizes[file]] = name
        lines[file, name] = line
        types[file, name] = name == words[1] ? "" : words[2]
        values[file, name] = words[name == words[1] ? 3 : 4]
        starts[file, name] = offset + length(name)
        if (words[count] ~ /^@/)
            watched[file, name] = substr(words[count], 2)
        if (line !~ / = / && !(file in broken))
            broken[file] = sizes[file]
        offset += length(line) + 1
    }
    close(file)
}

function list(file,    i, name, start, end, comma) {
    if (file in broken) {
        printf "{\"file\":\"%s\",\"error\":{\"line\":%d,\"column\":1,\"message\":\"expected =\"}}\n", file, broken[file]
        return
    }
    printf "{\"file\":\"%s\",\"edits\":[],\"annotations\":[", file
    for (i = 1; i <= sizes[file]; i++) {
        name = names[file, i]
        if (types[file, name] == "")
            continue
        start = starts[file, name]
        end = start + 2 + length(types[file, name])
        printf "%s{\"key\":\"%s\",\"start\":%d,\"end\":%d,\"loosened\":\"\",", comma, name, start, end
        printf "\"shown\":{\"start\":%d,\"end\":%d},", start + 2, end
        printf "\"removal\":{\"start\":%d,\"end\":%d,\"text\":\"\"}}", start, end
        comma = ","
    }
    print "]}"
}

function watch(file,    i, name, type) {
    for (i = 1; i <= sizes[file]; i++) {
        name = names[file, i]
        type = types[file, name]
        if (type == "opaque")
            printf "{\"file\":\"%s\",\"start\":%d}\n", file, starts[file, name]
        print lines[file, name] (type == "" || type == "opaque" ? "" : " @" starts[file, name]) >file
    }
    close(file)
}

function build(file,    i) {
    for (i = 1; i <= sizes[file]; i++) {
        if (types[file, names[file, i]] == "bad") {
            print file ": bad is no type" | "cat >&2"
            exit 1
        }
    }
    print file >"built"
}

function record(file, name, test, status, value,    type, example) {
    if (!((file, name) in watched))
        return
    type = value ~ /^[0-9]+$/ ? "int" : value ~ /^[0-9.]+$/ ? "float" : "str"
    test = "\"toy::" test "\""
    if (status != "exact")
        example = sprintf("{\"status\":\"%s\",\"type\":\"%s\",\"value\":\"%s\",\"became\":%s,\"lost\":%s,\"test\":%s}",
                          status, type, value, type == "float" ? "\"" int(value) "\"" : "null",
                          type == "float" ? "true" : "false", test)
    printf "{\"file\":\"%s\",\"start\":%d,\"status\":\"%s\",\"count\":1,\"seen\":[\"%s\"],\"examples\":[%s],\"tests\":[%s],\"suspect_tests\":[%s]}\n",
        file, watched[file, name], status, type, example, test, status == "exact" ? "" : test >(records "/toy")
}

# How the test fails, or nothing.
function failure(test, file, name, expected,    value, status) {
    load(file)
    value = values[file, name]
    status = "exact"
    if (types[file, name] ~ /^(int|opaque)$/ && value !~ /^[0-9]+$/)
        status = value ~ /^[0-9.]+$/ ? "converted" : "violated"
    record(file, name, test, status, value)
    if (status == "violated" && checked)
        return "TypeError: " name " is no int"
    if (status == "converted")
        value = int(value)
    return value "" == expected "" ? "" : "expected " expected ", got " value
}

function run_tests(    junit, count, i, asked, wanted, line, words, message, failed) {
    junit = text_of("junit")
    records = text_of("records")
    checked = (getline line <"built") > 0
    count = list_of("tests", asked)
    for (i = 1; i <= count; i++)
        wanted[asked[i]] = 1
    print "<testsuite>" >junit
    while ((getline line <"tests.txt") > 0) {
        split(line, words, " ")
        if (count && !(("toy::" words[1]) in wanted))
            continue
        message = failure(words[1], words[2], words[3], words[4])
        failed = failed || message != ""
        printf "<testcase classname=\"toy\" name=\"%s\">%s</testcase>\n", words[1],
            message == "" ? "" : "<failure message=\"" message "\"/>" >junit
    }
    print "</testsuite>" >junit
    exit failed
}

function suggest(    rest) {
    for (rest = json; match(rest, /\{"file":"[^"]*","start":[0-9]+/); rest = substr(rest, RSTART + RLENGTH))
        print substr(rest, RSTART, RLENGTH) ",\"suggested\":\"any\"}"
}

BEGIN {
    getline json <request
    if (verb == "command")
        print text_of("run")
    else if (verb == "describe")
        print "{\"command\":" (match(json, /"run":"([^"\\]|\\.)*"/) ? substr(json, RSTART + 6, RLENGTH - 6) : "\"toy\"") "}"
    else if (verb == "test")
        run_tests()
    else if (verb == "suggest")
        suggest()
    file_count = verb ~ /^(list|watch|build)$/ ? list_of("files", files) : 0
    for (f = 1; f <= file_count; f++) {
        load(files[f])
        if (verb == "list")
            list(files[f])
        else if (verb == "watch")
            watch(files[f])
        else
            build(files[f])
    }
}
