if 1
a: then say 1
if 0 then say 1
b: c:
else say 2
select
d: when 1
e: then if 0 then nop
f: otherwise
end
signal g
if 0 then nop
g: say 3
