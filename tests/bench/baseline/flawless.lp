% What warren asks of every space that has flaws.
:- flaw(_,_).
