% warren: kind maze
tile((1,1)). sprite((1,1),wall).
tile((2,1)). sprite((2,1),wall).
tile((3,1)). sprite((3,1),wall).
tile((4,1)). sprite((4,1),wall).
tile((5,1)). sprite((5,1),wall).
tile((6,1)). sprite((6,1),wall).
tile((7,1)). sprite((7,1),wall).
tile((8,1)). sprite((8,1),wall).
tile((9,1)). sprite((9,1),wall).
tile((1,2)). sprite((1,2),wall).
tile((2,2)). sprite((2,2),start).
tile((3,2)). sprite((3,2),wall).
tile((4,2)).
tile((5,2)).
tile((6,2)).
tile((7,2)).
tile((8,2)).
tile((9,2)). sprite((9,2),wall).
tile((1,3)). sprite((1,3),wall).
tile((2,3)).
tile((3,3)). sprite((3,3),wall).
tile((4,3)). sprite((4,3),wall).
tile((5,3)). sprite((5,3),wall).
tile((6,3)).
tile((7,3)). sprite((7,3),wall).
tile((8,3)). sprite((8,3),wall).
tile((9,3)). sprite((9,3),wall).
tile((1,4)). sprite((1,4),wall).
tile((2,4)).
tile((3,4)).
tile((4,4)).
tile((5,4)).
tile((6,4)).
tile((7,4)).
tile((8,4)).
tile((9,4)). sprite((9,4),wall).
tile((1,5)). sprite((1,5),wall).
tile((2,5)).
tile((3,5)). sprite((3,5),wall).
tile((4,5)). sprite((4,5),wall).
tile((5,5)). sprite((5,5),wall).
tile((6,5)). sprite((6,5),wall).
tile((7,5)). sprite((7,5),wall).
tile((8,5)).
tile((9,5)). sprite((9,5),wall).
tile((1,6)). sprite((1,6),wall).
tile((2,6)).
tile((3,6)). sprite((3,6),wall).
tile((4,6)).
tile((5,6)).
tile((6,6)).
tile((7,6)).
tile((8,6)). sprite((8,6),exit).
tile((9,6)). sprite((9,6),wall).
tile((1,7)). sprite((1,7),wall).
tile((2,7)). sprite((2,7),wall).
tile((3,7)). sprite((3,7),wall).
tile((4,7)). sprite((4,7),wall).
tile((5,7)). sprite((5,7),wall).
tile((6,7)). sprite((6,7),wall).
tile((7,7)). sprite((7,7),wall).
tile((8,7)). sprite((8,7),wall).
tile((9,7)). sprite((9,7),wall).
