Creator "yFiles"
graph
[
  comment "The valley,
    with [ its ] roads"
  # An edge may come before its nodes.
  edge [ source 1 target 2 value 2.5 graphics [ width 3 w 9 ] ]
  node [ id 1 label "Mill &amp; Quay" graphics [ x 10.0 y 20.0 w 30.0 ] ]
  node [ id 2 label "Fort" graphics [ x 30.0 y -40.0 ] ]
  node [ id 3 ] node [ id 4 ] node [ id 5 ]
  edge [ source 2 target 3 value 4 ]
  edge [ target 1 source 3 value "7" ]
  edge [ source 3 target 4 value 2.5E-1 ]
  directed 1
]
