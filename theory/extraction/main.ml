let usage =
  "Usage: gradcheck-extracted verify PROOF M N\n\
  \       gradcheck-extracted run [--fuel N] P\n\
  \       gradcheck-extracted serve\n\
   The checker and the interpreter of the Coq library. M, N and P are files that\n\
   `gradcheck elab --tree` printed. Fuel bounds how deeply calls nest.\n\
   `serve` reads questions: a line, `verify` or `run FUEL`, and then each file as a line with its\n\
   size, and its bytes. It answers each with a line: the exit status, a space and the text.\n\
   Exit status: 0 accepted, or it ran; 1 refused; 2 bad input, or outside the theorem.\n"

let default_fuel = 1_000_000
let largest_file = 64 lsl 20

let number text =
  match int_of_string_opt text with
  | Some n when n >= 0 -> n
  | _ -> Fault.outside "expected a number, found %s" (Fault.quote text)

let check_size name size =
  if size > largest_file then Fault.outside "%s is larger than the limit of 64 MB" name

(* It may be a pipe, whose size is not known. *)
let read_file name =
  let channel = open_in_bin name in
  let out = Buffer.create 65536 in
  (try
     while true do
       Buffer.add_channel out channel 65536;
       check_size name (Buffer.length out)
     done
   with End_of_file -> close_in channel);
  { Answer.name; contents = Buffer.contents out }

let receive name =
  let size = number (read_line ()) in
  check_size name size;
  { Answer.name; contents = really_input_string stdin size }

let answer_question line =
  match String.split_on_char ' ' line with
  | [ "verify" ] ->
    let proof = receive "PROOF" in
    let left = receive "M" in
    Answer.verify ~proof ~left ~right:(receive "N")
  | [ "run"; fuel ] -> Answer.run ~fuel:(number fuel) (receive "P")
  | _ -> Fault.outside "there is no question %s" (Fault.quote line)

let rec serve () =
  match read_line () with
  | exception End_of_file -> 0
  | question ->
    let { Answer.status; line } = answer_question question in
    Printf.printf "%d %s\n%!" status line;
    serve ()

let report { Answer.status; line } =
  if status = 2 then prerr_endline line else print_endline line;
  status

let command = function
  | [ "verify"; proof; m; n ] ->
    report (Answer.verify ~proof:(read_file proof) ~left:(read_file m) ~right:(read_file n))
  | [ "run"; p ] -> report (Answer.run ~fuel:default_fuel (read_file p))
  | [ "run"; "--fuel"; fuel; p ] -> report (Answer.run ~fuel:(number fuel) (read_file p))
  | [ "serve" ] -> serve ()
  | [ "--help" ] -> print_string usage; 0
  | _ -> prerr_string usage; 2

(* Extracted code recurses as deeply as its input, and the usual 8 MB of stack is too little. OCaml
   cannot ask for more, so the program starts again under a shell that does. *)
let move_to_deep_stack () =
  let mark = "GRADCHECK_DEEP_STACK" in
  let script =
    "ulimit -S -s 1048576 2>/dev/null || ulimit -S -s \"$(ulimit -H -s)\"; exec \"$@\""
  in
  if Sys.getenv_opt mark = None then begin
    Unix.putenv mark "1";
    Unix.execv "/bin/sh" (Array.append [| "sh"; "-c"; script; "sh" |] Sys.argv)
  end

let () =
  move_to_deep_stack ();
  (* Each minor collection walks the whole stack, so there should be few. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20 };
  exit
    (try command (List.tl (Array.to_list Sys.argv)) with
     | Fault.Outside message | Sys_error message -> prerr_endline ("error: " ^ message); 2
     | End_of_file -> prerr_endline "error: the input ends within a question"; 2)
