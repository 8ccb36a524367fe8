/** Templates, and what Apache Tiles 3.0.7 with Velocity 1.7 makes of them in the suite `velocity`. */
export const RECORDED = [
  [
    '#set($z = 0)#if($z)y#{else}n#end #if($n == "7")y#end #if($digits == 10)y#end #if($absent == $nothing)y#{else}n#end #if($s != $absent)y#end #if($s > 1)y#{else}n#end #if("b" > "a")y#{else}n#end',
    'y y y y y n n',
  ],
  [
    '#set($a = 7 / 2)$a #set($a = 7.5 / 2)$a #set($a = $n % 4)$a #set($b = 1 / 0)$b #set($a = $s + 1)$a #set($a = "a" + "b")$a #set($c = $absent + 1)$c #set($d = $s + $absent)$d #set($e = $yes && $s)$e',
    '33.753$btext1ab$ctext$absenttrue',
  ],
  ['#set($a = 1)#set($a = $absent)$a #set($s = $nothing)$s', '1text'],
  [
    '$nothing $!nothing ${nothing} $!{nothing} $user.absent ${user.absent.x} $s.nope() $!s.nope() $list.get(1) $list[0] $map["a-b"] $map.get("k") $list $map $yes $half',
    '$nothing  ${nothing}  $user.absent ${user.absent.x} $s.nope()  b a 1 v [a, b, c] {k=v, a-b=1} true 0.5',
  ],
  [
    '#foreach($x in $map)$x,#end #foreach($x in $map.keySet())$x,#end #foreach($e in $map.entrySet())$e.key=$e.value,#end #foreach($x in $s)$x#end #foreach($x in $absent)a#end #foreach($i in [3..1])$i#end $x',
    'v,1, k,a-b, k=v,a-b=1,   321 $x',
  ],
  [
    '#foreach($x in $list)$foreach.index$foreach.first$foreach.last$velocityCount$velocityHasNext#foreach($y in [1..2])$foreach.parent.count#end #end',
    '0truefalse1true11 1falsefalse2true22 2falsetrue3false33 ',
  ],
  ['#foreach($x in $list)$x#if($x == "b")#break#end,#end.', 'a,b.'],
  ['a#stop b', 'a'],
  ['a#if($yes)b#stop#end c', 'ab'],
  ['#m(1 "b")#macro(m $a $b)[$a$b]#end#m($s $n) #m(1) $a', '[1b][text7] [1$b] $a'],
  ['#macro(k)#set($q = 1)<$!bodyContent>#end#@k()x$s#end $q #k()', '<xtext> 1 <>'],
  ['#define($b)x$s#end#set($s = "2")$b', 'x2'],
  ["#evaluate('$s')", 'text'],
  ['#parse("a.vm")#parse("/a.vm")', 'AA'],
  [
    'a\n#if($yes)\n  b\n#end\nc\n  #set($a = 1)\nd ## c\ne #* x *#\nf\n  #foreach($x in $list)\n  $x\n  #end\ng',
    'a\n  b\nc\n  d e \nf\n    a\n    b\n    c\n  g',
  ],
  ['a\r\n#if($yes)\r\nb\r\n#end\r\nc\r\n', 'a\r\nb\r\nc\r\n'],
  ['a #set($a = 1) b\n#set($b = 1) #set($c = 1)\n$s #set($c = 1)x', 'a  b\ntextx'],
  ['#macro(j)\nx\n#end\n#j()\ny\n#parse("/a.vm")\nz', 'x\ny\nAz'],
  [
    '#set($l = [])#set($t = $l.add("a"))$l.add(2)$l #set($m = {"a":1})$!m.put("b",2)#set($m.c = 3)$m $m.remove("a") #set($l[0] = 5)$l',
    'true[a, 2]{a=1, b=2, c=3} 1[5, 2]',
  ],
  ['#set($user.name = "Z")$user.name $list.add("d") $list', 'Z true [a, b, c, d]'],
  ['#if($yes and not $no)a#end#if($n gt 1 or $no)b#end#if($n eq 7)c#end#if($n ne 7)d#elseif($n le 7)e#end', 'abce'],
  [
    '#tiles_insertDefinition({"name":"base"})#tiles_putAttribute({"name":"body","value":"/b.jsp"})#end#end',
    '<h1>Base</h1><main>B</main>',
  ],
  [
    '#tiles_insertDefinition({"name":"base"})junk#tiles_putAttribute({"name":"body"})  <p> $s </p>\n #end#end',
    '<h1>Base</h1><main><p> text </p></main>',
  ],
  [
    '#tiles_insertDefinition({"name":"base"})#tiles_putAttribute({"name":"body"})/a.vm#end#end',
    '<h1>Base</h1><main>A</main>',
  ],
  [
    '#tiles_insertDefinition({"name":"base"})#tiles_putAttribute({"name":"body","value":"/a.vm","type":"string"})#end#end',
    '<h1>Base</h1><main>/a.vm</main>',
  ],
  [
    '#tiles_insertDefinition({"name":"base"})#tiles_putAttribute({"name":"body","value":"x","role":"admin"})#end#end',
    '<h1>Base</h1><main></main>',
  ],
  [
    '#tiles_insertDefinition({"name":"base"})#tiles_putAttribute({"name":"body"})[#tiles_insertDefinition({"name":"mixed"})#end]#end#end',
    '<h1>Base</h1><main>[<h1>Base</h1><main>B</main>]</main>',
  ],
  [
    '#tiles_insertDefinition({"name":"base"})#tiles_putAttribute({"name":"body"})#tiles_definition({"extends":"mixed"})#tiles_putAttribute({"name":"title","value":"In"})#end#end#end#end',
    '<h1>Base</h1><main><h1>In</h1><main>B</main></main>',
  ],
  [
    '#tiles_definition({"name":"d","extends":"base"})#tiles_putAttribute({"name":"title","value":"D"})#end#end#tiles_insertDefinition({"name":"d"})#end',
    '<h1>D</h1><main>A</main>',
  ],
  [
    '#tiles_insertTemplate({"template":"/list.vm"})#tiles_putListAttribute({"name":"items"})#tiles_addAttribute({"value":"/a.vm"})#end#tiles_addAttribute({})b#end#end#end',
    '<li>A</li><li>b</li>',
  ],
  [
    '#tiles_insertDefinition({"name":"list"})#tiles_putListAttribute({"name":"items","inherit":true})#tiles_addAttribute({"value":"z"})#end#end#end',
    '<li>A</li><li>text</li><li>z</li>',
  ],
  [
    '#tiles_insertAttribute({"name":"x","ignore":true})#end|#tiles_insertAttribute({"name":"x","defaultValue":"d"})#end|#tiles_getAsString({"name":"x","defaultValue":"/a.vm"})#end|#tiles_insertAttribute({"name":"x","defaultValue":"/a.vm"})#end',
    '|d|/a.vm|A',
  ],
  ['#tiles_importAttribute({"name":"x","ignore":true})$x', '$x'],
  ['#tiles_insertTemplate({"template":"/a.vm"})\n#end\nx\n#tiles_importAttribute({})\ny', 'Ax\ny'],
  ['#foreach($p in $people)$p.name:$p.age #end', 'Ann:31 Bo:17 '],
  ['${s}x $s. $s-x $s_x $user.name.', 'textx text. $s-x $s_x Ann.'],
  ['#{if}($yes)a#{else}b#{end}', 'a'],
];
