exception Malformed of string
exception Outside of string

let malformed format = Printf.ksprintf (fun message -> raise (Malformed message)) format
let outside format = Printf.ksprintf (fun message -> raise (Outside message)) format
let quote text = Printf.sprintf "%S" (String.sub text 0 (min 60 (String.length text)))

let named what table name =
  match List.find_opt (fun (key, _) -> String.equal key name) table with
  | Some (_, found) -> found
  | None -> malformed "there is no %s called %s" what (quote name)
