(* fairk-proved: the extracted Fair-Round, behind the protocol of `fairk stress --steps --stream`.
   This file only reads and prints. *)

module Coq = Fair_round

let usage =
  "usage: fairk-proved [FILE]\n\
   Rounds the `exact_openings` of a JSON instance that has `k`, `p`, `distances`, `radii` and\n\
   perhaps `weights`, and prints every stage. Without FILE, it reads an instance from each line."

exception Refused of string

let refuse format = Printf.ksprintf (fun reason -> raise (Refused reason)) format

(* Reading. Yojson.Raw keeps each number as it was typed. *)

let member key (json : Yojson.Raw.t) : Yojson.Raw.t option =
  match json with
  | `Assoc members -> (
      match List.filter (fun (name, _) -> name = key) members with
      | [] | [ (_, `Null) ] -> None
      | [ (_, value) ] -> Some value
      | _ -> refuse "`%s` is given twice" key)
  | _ -> refuse "an instance must be a JSON object"

let required key json : Yojson.Raw.t =
  match member key json with Some value -> value | None -> refuse "there is no `%s`" key

(* Zarith alone would take "e" for 0, and any exponent. *)
let numeral =
  Str.regexp {|-?[0-9]+\(/0*[1-9][0-9]*\|\(\.[0-9]+\)?\([eE][-+]?[0-9][0-9]?[0-9]?\)?\)$|}

let rational key (json : Yojson.Raw.t) : Coq.q =
  let text = Yojson.Raw.to_string json in
  let digits = String.concat "" (String.split_on_char '"' text) in
  if not (Str.string_match numeral digits 0) then
    refuse "`%s` has %s, which is not a number in range" key text;
  let value = Q.of_string digits in
  if Q.sign value < 0 then refuse "`%s` has %s, which is negative" key text;
  { qnum = Q.num value; qden = Q.den value }

let count key (json : Yojson.Raw.t) : Z.t =
  match rational key (required key json) with
  | { qnum; qden } when Z.equal qden Z.one && Z.geq qnum Z.one -> qnum
  | _ -> refuse "`%s` must be a whole number above 0" key

let radius key (json : Yojson.Raw.t) : Coq.q option =
  match json with `Stringlit "\"inf\"" -> None | _ -> Some (rational key json)

let by_point (n : int) (read : string -> Yojson.Raw.t -> 'a) key (json : Yojson.Raw.t) : Z.t -> 'a =
  match json with
  | `List items when List.length items = n ->
      let values = Array.of_list (List.map (read key) items) in
      fun v -> values.(Z.to_int v)
  | _ -> refuse "`%s` must list %d values, one for each point" key n

let read (json : Yojson.Raw.t) : Coq.instance * (Z.t -> Coq.q) =
  let n =
    match required "distances" json with
    | `List (_ :: _ as rows) -> List.length rows
    | _ -> refuse "`distances` must be a list of rows"
  in
  let column read key = by_point n read key (required key json) in
  let instance : Coq.instance =
    { n = Z.of_int n;
      k = count "k" json;
      p = count "p" json;
      d = column (by_point n rational) "distances";
      w = (if member "weights" json = None then fun _ -> { qnum = Z.one; qden = Z.one }
           else column rational "weights");
      r = (if member "radii" json = Some (`Stringlit "\"none\"") then fun _ -> None
           else column radius "radii") }
  in
  let openings = column rational "exact_openings" in
  if Z.gt instance.p (Z.of_int 32) then refuse "`p` must be at most 32";
  if not (Coq.is_valid instance) then refuse "`distances` is no metric";
  if not (Coq.is_feasible instance openings) then refuse "`exact_openings` are not feasible";
  (instance, openings)

(* Printing. *)

let whole (v : Z.t) : Yojson.Safe.t = `Int (Z.to_int v)
let fraction (a : Coq.q) : Yojson.Safe.t = `String (Q.to_string (Q.make a.qnum a.qden))

let stages (instance : Coq.instance) (t : Coq.trace) : Yojson.Safe.t =
  let over points print stage = `List (List.map (fun v -> print (stage v)) points) in
  let step_1 =
    [ ("filter_radii_pow", over (Coq.x instance) fraction t.r0);
      ("representative_of", over (Coq.x instance) whole t.rep);
      ("representatives", over t.reps whole Fun.id) ]
  in
  let rounding =
    if Z.leq (Z.of_int (List.length t.reps)) instance.k then []
    else
      [ ("gathered", over t.reps fraction t.gathered);
        ("capped", over t.reps fraction t.capped);
        ("neighbours", over t.reps whole t.next);
        ("prices", over t.reps fraction t.price);
        ("half_integral", over t.reps fraction t.lifted);
        ("levels", over t.reps whole t.level) ]
  in
  `Assoc (step_1 @ rounding @ [ ("centers", over t.t whole Fun.id) ])

let stop (reason : string) : 'a =
  prerr_endline ("fairk-proved: " ^ String.concat " " (String.split_on_char '\n' reason));
  exit 2

let answer (place : string) (parse : unit -> Yojson.Raw.t) : unit =
  match read (parse ()) with
  | instance, openings ->
      print_endline (Yojson.Safe.to_string (stages instance (Coq.fair_round instance openings)))
  | exception (Refused reason | Yojson.Json_error reason) -> stop (place ^ ": " ^ reason)
  | exception Sys_error reason -> stop reason

let rec answer_lines (number : int) : unit =
  match input_line stdin with
  | line ->
      if String.trim line <> "" then
        answer (Printf.sprintf "line %d" number) (fun () -> Yojson.Raw.from_string line);
      answer_lines (number + 1)
  | exception End_of_file -> ()
  | exception Sys_error reason -> stop ("standard input: " ^ reason)

let () =
  match Sys.argv with
  | [| _ |] -> answer_lines 1
  | [| _; ("-h" | "--help") |] -> print_endline usage
  | [| _; file |] -> answer file (fun () -> Yojson.Raw.from_file file)
  | _ -> stop "it takes at most one file; see --help"
